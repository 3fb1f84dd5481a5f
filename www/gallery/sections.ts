// The sheets of examples/, in teaching order. Each folder is a section, and geometry comes first.

const FILES = import.meta.glob<string>("../../examples/*/*.porism", {
  query: "?raw",
  import: "default",
  eager: true,
});

export interface Section {
  heading: string;
  sheets: string[];
}

function sections(): Section[] {
  const byFolder = new Map<string, string[]>();
  for (const [path, text] of Object.entries(FILES).sort(([a], [b]) => (a < b ? -1 : 1))) {
    const folder = path.split("/").at(-2) ?? "";
    byFolder.set(folder, [...(byFolder.get(folder) ?? []), text]);
  }
  return [...byFolder].map(([folder, sheets]) => ({
    heading: folder.replace(/^\d+-/, "").replaceAll("-", " "),
    sheets,
  }));
}

const opensOnRing = ({ sheets }: Section): number => Number(/^ring /m.test(sheets[0] ?? ""));

export const SECTIONS = sections().sort((a, b) => opensOnRing(a) - opensOnRing(b));
