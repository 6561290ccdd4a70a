export const HOUR_MS = 3_600_000;
/** How far back the made-up past goes. */
export const PAST_DAYS = 30;

/** When the simulated household gets up and goes to bed, on this machine's clock. */
export const MORNING = { hour: 6.5, at: "06:30" };
export const NIGHT = { hour: 23, at: "23:00" };

/** What the schedules ask for, in °C. The simulators start so, and the made-up past follows them. */
export const SETPOINTS_C = {
  "living-room": { day: 23, night: 25 },
  study: { day: 21, night: 19 },
  "heat-pump": { day: 35, night: 33 },
};

export const SHOWER_HOURS = [7, 21];
const BATHROOM_DRY_PCT = 54;
const SHOWER_RISE_PCT = 30;
/** How long the bathroom takes to lose 63 % of a shower's damp. */
const DRYING_HOURS = 0.45;

export function hourOf(atMs: number): number {
  const date = new Date(atMs);
  return date.getHours() + date.getMinutes() / 60;
}

export const isNight = (atMs: number): boolean => hourOf(atMs) >= NIGHT.hour || hourOf(atMs) < MORNING.hour;

export const scheduledC = (id: keyof typeof SETPOINTS_C, atMs: number): number =>
  SETPOINTS_C[id][isNight(atMs) ? "night" : "day"];

/** From -1 before dawn to 1 in the afternoon. */
export const warmth = (atMs: number): number => Math.cos((2 * Math.PI * (hourOf(atMs) - 15.5)) / 24);

/** Within ±1, and different for each `seed`, so that no two curves look alike. */
export function ripple(atMs: number, seed: string): number {
  let phase = 0;
  for (let at = 0; at < seed.length; at++) phase += seed.charCodeAt(at);
  const hours = atMs / HOUR_MS;
  return 0.65 * Math.sin(hours * 1.3 + phase) + 0.35 * Math.sin(hours * 3.7 + 2 * phase);
}

export function bathroomHumidityPct(atMs: number): number {
  const sinceShowerHours = Math.min(...SHOWER_HOURS.map((hour) => (hourOf(atMs) - hour + 24) % 24));
  return BATHROOM_DRY_PCT + ripple(atMs, "bathroom") + SHOWER_RISE_PCT * Math.exp(-sinceShowerHours / DRYING_HOURS);
}

/** The instant of an hour of the day, some days after that of `nowMs`. */
export function atHour(nowMs: number, days: number, hour: number): number {
  const date = new Date(nowMs);
  return new Date(date.getFullYear(), date.getMonth(), date.getDate() + days, 0, Math.round(hour * 60)).getTime();
}
