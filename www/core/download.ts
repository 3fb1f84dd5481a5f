// Handing the user a file.

/** A file name from a title, with only letters, digits and hyphens in it. */
export function fileName(title: string | undefined, extension: string): string {
  const words = title?.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["porism"];
  return `${words.slice(0, 8).join("-").slice(0, 80)}.${extension}`;
}

export function download(name: string, text: string): void {
  const link = document.createElement("a");
  // With a text type, some browsers would add ".txt" to the name.
  link.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
