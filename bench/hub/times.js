/** The zone of the hubs and of their machines. It has no summer time to skip an entry. */
export const TIME_ZONE = "Asia/Tokyo";

const format = new Intl.DateTimeFormat("en-GB", { timeZone: TIME_ZONE, timeStyle: "short" });

/** @param {number} atMs */
export const timeOfDay = (atMs) => format.format(atMs);

/**
 * The first whole minute that is at least this far ahead.
 * @param {number} leadMs
 */
export const minuteAfter = (leadMs) => Math.ceil((Date.now() + leadMs) / 60_000) * 60_000;

export const HOUR_MS = 3_600_000;
