const total = (counts) => Object.values(counts).reduce((sum, count) => sum + count, 0);
const itemised = (counts) =>
  Object.entries(counts)
    .map(([name, count]) => `${name} ${count}`)
    .join(", ");
const seconds = (durationMs) => `${(durationMs / 1000).toFixed(1)} s`;

/** The result of one part, as lines under `title`. */
export function report(title, { faults, commands, done, failed, writes, toggles, byHand, agreeMs, levels }) {
  const sorted = agreeMs.toSorted((a, b) => a - b);
  const spans = Object.entries(levels).map(([name, [early, late]]) => `${name} ${early} to ${late}`);
  return [
    title,
    `faults: ${total(faults)} (${itemised(faults)})`,
    `commands: ${commands}, ${done} done, ${total(failed)} failed (${itemised(failed)})`,
    `at the devices: ${writes} writes, ${toggles} of them toggles, and ${byHand} changes by hand`,
    `agreement after a fault: median ${seconds(sorted[sorted.length >> 1])}, longest ${seconds(sorted.at(-1))}`,
    `first to last: ${spans.join(", ")}`,
  ].join("\n  ");
}
