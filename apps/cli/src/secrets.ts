import { secretsInUrl } from "@hvac/service/secrets";

/** Those that this process was started with. */
export function secretsOfCommand(): (string | undefined)[] {
  const { argv, env } = process;
  const keys = argv.map((word, index) => (argv[index - 1] === "--key" ? word : /^--key=(.*)/.exec(word)?.[1]));
  return [env.HVAC_TOKEN, ...keys, ...argv.flatMap(secretsInUrl)];
}
