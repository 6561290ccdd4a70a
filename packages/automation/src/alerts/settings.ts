/** Where alerts are sent. Every value is a secret. */
export interface AlertSettings {
  /** A topic's URL, such as `https://ntfy.example/TOPIC`. A user and password in it are sent as Basic. */
  readonly ntfy?: string | undefined;
  /** An access token for that topic, such as `tk_...`. */
  readonly ntfyToken?: string | undefined;
  /** A URL that is posted each alert as JSON. */
  readonly webhook?: string | undefined;
}
