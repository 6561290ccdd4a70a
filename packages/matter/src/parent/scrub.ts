/** Takes pairing codes and links out of the child's text. matter.js links to a page that draws the code. */
export function scrub(text: string): string {
  return text
    .replace(/https?:\/\/\S+/g, "[link]")
    .replace(/MT:[0-9A-Z.-]+/g, "[secret]")
    .replace(/\b\d{4}-?\d{3}-?\d{4}\b/g, "[secret]")
    .replace(/(passcode\W*)\d+/gi, "$1[secret]")
    .replace(/[▀▄█][▀▄█ ]*/g, "");
}
