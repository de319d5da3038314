// Imported `with { type: "text" }`, which embeds them in the binary.
declare module "*.subline" {
  const text: string;
  export default text;
}
declare module "*.bash" {
  const text: string;
  export default text;
}
declare module "*.zsh" {
  const text: string;
  export default text;
}
declare module "*.fish" {
  const text: string;
  export default text;
}
declare module "*.nu" {
  const text: string;
  export default text;
}
declare module "*.elv" {
  const text: string;
  export default text;
}
declare module "*.xsh" {
  const text: string;
  export default text;
}
declare module "*.tcsh" {
  const text: string;
  export default text;
}
declare module "*.sh" {
  const text: string;
  export default text;
}

declare module "*.ps1" {
  const text: string;
  export default text;
}
