// The content of a problem file. JSDoc cannot state a type that holds itself.
export type Value = string | Value[] | Tree;
export type Tree = { [key: string]: Value };
