/** A user's environment: without what pnpm adds for a script, which leads to the workspace's tools and packages. */
export const userEnv = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([key]) => !/^(npm_(?!config_(registry|cache|userconfig)$)|pnpm_|node_path$|node_env$|init_cwd$)/i.test(key),
    ),
  ),
  PATH: (process.env.PATH ?? "")
    .split(":")
    .filter((folder) => !folder.includes("node_modules"))
    .join(":"),
};
