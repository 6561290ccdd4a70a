const UNSAFE = /[+#/%\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]/gu;

/** Any text as one topic level. Different texts stay different. Brokers hang up on the characters that it escapes. */
export function topicLevel(text: string): string {
  const escape = (char: string): string =>
    /\p{Cs}/u.test(char) ? `%u${char.charCodeAt(0).toString(16)}` : encodeURIComponent(char);
  return text === "" ? "%" : text.replace(UNSAFE, escape);
}

/** What every device may retain under its own topic. */
export const RETAINED_LEAVES: readonly string[] = ["availability", "state", "lastFailure", "description"];

/** The topics of one hub. */
export class Topics {
  readonly root: string;
  readonly status: string;
  /** Where a hub says that it has connected, so that another of the same name can tell. */
  readonly instance: string;
  /** Away and the names of the scenes. */
  readonly house: string;

  constructor(readonly hubName: string) {
    this.root = `hvac/${topicLevel(hubName)}`;
    this.status = `${this.root}/status`;
    this.instance = `${this.root}/instance`;
    this.house = `${this.root}/house`;
  }

  device(id: string): string {
    return `${this.root}/${topicLevel(id)}`;
  }

  /** Splits a topic that lies under one of this hub's devices. */
  parse(topic: string): { deviceTopic: string; rest: string[] } | undefined {
    if (!topic.startsWith(`${this.root}/`)) return undefined;
    const [level, ...rest] = topic.slice(this.root.length + 1).split("/");
    return rest.length > 0 ? { deviceTopic: `${this.root}/${level}`, rest } : undefined;
  }
}
