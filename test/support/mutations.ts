import fc from "fast-check";

/** A scrap of text, most often one that means something in YAML or CSV. */
export const piece = fc.oneof(
  fc.constantFrom(..."\n\t :,;-#&*!|>{}[]\"'?$".split(""), "", "  ", "!!binary ", "__proto__", "${", "<<"),
  fc.string({ maxLength: 3 }),
);

/** `text` with up to three small edits. */
export const mutations = (text) =>
  fc
    .array(fc.tuple(fc.nat(text.length), fc.nat(8), piece), { maxLength: 3 })
    .map((edits) => edits.reduce((all, [at, cut, added]) => all.slice(0, at) + added + all.slice(at + cut), text));
