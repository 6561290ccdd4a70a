import { renderUnicodeCompact } from "uqr";

/** White on black from the 256-colour palette, which a terminal's theme does not change. */
const [WHITE_ON_BLACK, RESET] = ["\x1b[38;5;231;48;5;16m", "\x1b[0m"];

/** `text` as a QR code for the terminal. Without colours it is drawn for a dark background. */
export function qrCode(text: string): string {
  const picture = renderUnicodeCompact(text, { ecc: "M", border: 4 });
  if (!process.stdout.isTTY || !process.stdout.hasColors(256)) return picture;
  return picture.replace(/^.+$/gm, (line) => WHITE_ON_BLACK + line + RESET);
}
