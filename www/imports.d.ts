// Files imported as base64 text by the plugin in scripts/embed.js.

declare module "*?font" {
  const text: string;
  export default text;
}

declare module "*?base64" {
  const text: string;
  export default text;
}
