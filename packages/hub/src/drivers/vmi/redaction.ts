import type { Redaction } from "../../driver.js";

/** A wireless sensor's id, which is part of its readings' labels when its room does not tell it from the others. */
const SENSOR_ID = /\b[\dA-F]{8}\b/;

export const vmiRedaction: Redaction = {
  identifiers: ({ properties }) => properties.flatMap(({ label }) => SENSOR_ID.exec(label) ?? []),
};
