import { secretsInUrl } from "@hvac/service/secrets";

const declared: string[] = [];

/** Adds secrets that only a device's driver can point out. */
export function hideSecrets(secrets: readonly string[]): void {
  declared.push(...secrets);
}

/** The secrets in this command's arguments and environment. */
export function secretsOfCommand(): (string | undefined)[] {
  const { argv, env } = process;
  const keys = argv.map((word, index) =>
    /^--(proxy-)?key$/.test(argv[index - 1] ?? "") ? word : /^--(?:proxy-)?key=(.*)/.exec(word)?.[1],
  );
  return [env.HVAC_TOKEN, ...keys, ...argv.flatMap((word) => secretsInUrl(word)), ...declared];
}
