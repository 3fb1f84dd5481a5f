// Files imported as base64 text by the plugin in scripts/embed.js.

declare module "*?font" {
  const text: string;
  export default text;
}

declare module "*?packed" {
  const text: string;
  export default text;
}

declare module "*?gzipped" {
  const text: string;
  export default text;
}
