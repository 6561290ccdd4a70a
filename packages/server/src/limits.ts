/** What a client may ask of the server. docs/http.md states the same figures. */
export const LIMITS = {
  bodyBytes: 64 * 1024,
  /** To receive a request; the answer may take longer. */
  requestMs: 30_000,
  /** To send a command to its device, counted from the arrival of the request's headers. */
  sendWithinMs: 30_000,
  connections: 512,
  nameLength: 100,
  discoveryTargets: 64,
  discoverySerialPorts: 8,
  discoveryMs: 30_000,
  diagnoses: 4,
  eventStreams: 32,
  eventBacklogBytes: 4 * 1024 * 1024,
  tokenFailures: 10,
  tokenWindowMs: 60_000,
  sessionMs: 30 * 86_400_000,
  diagnosticsMs: 2000,
} as const;
