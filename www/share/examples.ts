// The sheets of examples/, in teaching order. Each folder is a section, and geometry comes first.

const FILES = import.meta.glob<string>("../../examples/*/*.porism", {
  query: "?raw",
  import: "default",
  eager: true,
});

interface Section {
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

/** What the page opens on when there is no link and no draft. */
export const FIRST_SHEET = FILES["../../examples/2-first-proofs/01-altitudes.porism"] ?? "";

/** Where a student starts who has a basis to check. */
export const BASIS_CHECK = FILES["../../examples/1-bases/04-check-a-basis.porism"] ?? "";
