// The state machine. `supervisor.ts` does each phase's work, which ends in a signal; these tables say where it leads.

/** What an appliance is doing: finding its board, discovering which ERDs it has, or following their values. */
export type GePhase =
  | "idle"
  /** Waiting for the port. */
  | "opening"
  /** Asking by broadcast who is there. */
  | "identify"
  /** Warm start: checking that the stored appliance is still the one there, and reading its properties. */
  | "resume"
  /** The first pass, over the ERDs that back properties. */
  | "properties"
  /** The full discovery, in three parts: the ERDs of all appliances, those for energy, and those of its type. */
  | "common"
  | "energy"
  | "specific"
  /** Reading the known ERDs in turn. */
  | "poll"
  /** GEA3: the appliance publishes its values. */
  | "subscribe"
  | "closed";

/** How far a discovery has come, in ERDs. */
export interface GeProgress {
  readonly done: number;
  readonly total: number;
  readonly found: number;
}

export type Signal =
  | "start"
  | "done"
  /** A stored record names this appliance. */
  | "remembered"
  /** No answer came, or no publication. */
  | "silent"
  /** Another appliance has the stored address. */
  | "replaced"
  /** The list of ERDs is complete already. */
  | "listed"
  | "subscribing"
  | "lost"
  | "down"
  | "stop"
  | "close";

type Transitions = Partial<Record<Signal, GePhase>>;

const AFTER_FIRST_PASS: Transitions = { done: "common", listed: "poll", subscribing: "subscribe" };

const TRANSITIONS: Record<GePhase, Transitions> = {
  idle: { start: "opening" },
  opening: { done: "identify", remembered: "resume" },
  identify: { done: "properties", remembered: "resume", silent: "identify" },
  resume: { ...AFTER_FIRST_PASS, silent: "identify", replaced: "identify" },
  properties: AFTER_FIRST_PASS,
  common: { done: "energy" },
  energy: { done: "specific" },
  specific: { done: "poll" },
  poll: {},
  subscribe: { silent: "common", listed: "poll" },
  closed: {},
};

/** What holds in every phase between "idle" and "closed". */
const WHILE_RUNNING: Transitions = { lost: "identify", down: "opening", stop: "idle" };

/** `undefined` if the signal means nothing in this phase. */
export function nextPhase(phase: GePhase, signal: Signal): GePhase | undefined {
  if (phase === "closed") return undefined;
  if (signal === "close") return "closed";
  return TRANSITIONS[phase][signal] ?? (phase === "idle" ? undefined : WHILE_RUNNING[signal]);
}
