/** A phone or browser that is signed in, as `GET /api/phones` lists it. Times are ISO 8601. */
export interface Phone {
  readonly id: string;
  /** The name given with its pairing code, or else one such as "Safari on iPhone". */
  readonly name: string;
  readonly signedInWith: "code" | "token";
  readonly signedInAt: string;
  readonly lastUsedAt: string;
  /** Whether it is the one that asks. */
  readonly current: boolean;
}

/** What `POST /api/pairings` gives. */
export interface PairingOffer {
  readonly id: string;
  /** Signs in the first browser that opens it. */
  readonly url: string;
  /** The code in that address, for typing. */
  readonly code: string;
  /** ISO 8601. */
  readonly expiresAt: string;
}
