// Puts a popup beside a place in the text. A text box does not say where its letters are, so they are
// measured in the coloured copy behind it.

const MARGIN = 4;

/** Where the character at `offset` is on the screen. At the end of a line, the one before it serves. */
export function placeOf(backdrop: Element, text: string, offset: number): DOMRect | undefined {
  const lines = text.slice(0, offset).split("\n");
  const line = backdrop.children[lines.length - 1];
  if (!line) return undefined;
  let column = Math.min(lines.at(-1)?.length ?? 0, (line.textContent?.length ?? 0) - 1);
  const pieces = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
  while (column >= 0 && pieces.nextNode()) {
    const piece = pieces.currentNode as Text;
    if (column < piece.length) {
      const range = new Range();
      range.setStart(piece, column);
      range.setEnd(piece, column + 1);
      return range.getBoundingClientRect();
    }
    column -= piece.length;
  }
  return line.getBoundingClientRect();
}

/** On this side of `place`, unless only the other has room. A keyboard on the screen takes room. */
export function putBeside(popup: HTMLElement, place: DOMRect, side: "above" | "below"): void {
  if (!visualViewport) return;
  const { offsetLeft, offsetTop, width, height } = visualViewport;
  const now = popup.getBoundingClientRect();
  const [below, above] = [place.bottom + MARGIN, place.top - MARGIN - now.height];
  const isAbove =
    above >= offsetTop && (side === "above" || below + now.height > offsetTop + height);
  const top = isAbove ? above : below;
  const rightmost = offsetLeft + width - now.width - MARGIN;
  const left = Math.max(offsetLeft + MARGIN, Math.min(place.left - 2 * MARGIN, rightmost));
  // It is moved by the difference, since without popovers its origin need not be the window's.
  const style = getComputedStyle(popup);
  popup.style.left = `${Math.round(Number.parseFloat(style.left) + left - now.left)}px`;
  popup.style.top = `${Math.round(Number.parseFloat(style.top) + top - now.top)}px`;
}
