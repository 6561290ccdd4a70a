import type { JSX } from "preact";
import { api } from "./hub/api.js";
import { connect, connection } from "./hub/house.js";
import { useAction } from "./ui/hooks.js";
import { onSubmit, PageTitle, Problem, Spinner } from "./ui/parts.js";

async function signIn(token: string): Promise<void> {
  await api("POST", "api/session", { token });
  await connect();
  if (connection.value === "signedOut") throw new Error("The token is right, but this browser blocks the cookie.");
}

export function SignIn(): JSX.Element {
  const { run, isBusy, error } = useAction();
  return (
    <form class="panel sign-in" onSubmit={onSubmit((field) => run(() => signIn(field("token"))))}>
      <PageTitle>Sign in</PageTitle>
      <p class="quiet">
        The token is <code>http.token</code> in the hub’s configuration, or else in the file <code>token</code> in its
        data folder.
      </p>
      <label class="field">
        Token
        <input name="token" type="password" autocomplete="current-password" required />
      </label>
      <Problem>{error}</Problem>
      <button class="button primary">{isBusy && <Spinner />}Sign in</button>
    </form>
  );
}
