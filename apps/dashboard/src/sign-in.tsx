import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { api } from "./hub/api.js";
import { connect, connection } from "./hub/house.js";
import { linkRefusal } from "./pair-link.js";
import { useAction } from "./ui/hooks.js";
import { onSubmit, PageTitle, Problem, Spinner } from "./ui/parts.js";
import "./sign-in.css";

const forgetLink = (): void => (linkRefusal.value = undefined);

async function signIn(kind: "code" | "token", typed: string): Promise<void> {
  forgetLink();
  await api("POST", "api/session", { [kind]: typed });
  await connect();
  if (connection.value === "signedOut") throw new Error(`The ${kind} is right, but this browser blocks the cookie.`);
}

function WithCode(): JSX.Element {
  const { run, isBusy, error } = useAction();
  useEffect(() => forgetLink, []);
  return (
    <form onSubmit={onSubmit((field) => run(() => signIn("code", field("code"))))}>
      <Problem>{linkRefusal.value ?? error}</Problem>
      <p class="quiet">
        On a phone or computer that is signed in, open Settings and choose “Add a phone”. Or run <code>hvac pair</code>{" "}
        on the hub. Then scan the QR code, or type the short code here.
      </p>
      <label class="field">
        Code
        <input name="code" autocomplete="one-time-code" autocapitalize="characters" spellcheck={false} required />
      </label>
      <button class="button primary">{isBusy && <Spinner />}Use the code</button>
    </form>
  );
}

function WithToken(): JSX.Element {
  const { run, isBusy, error } = useAction();
  return (
    <form onSubmit={onSubmit((field) => run(() => signIn("token", field("token"))))}>
      <p class="quiet">
        Or use the token. It is <code>http.token</code> in the hub’s configuration, or else in the file{" "}
        <code>token</code> in its data folder.
      </p>
      <label class="field">
        Token
        <input name="token" type="password" autocomplete="current-password" required />
      </label>
      <Problem>{error}</Problem>
      <button class="button">{isBusy && <Spinner />}Sign in</button>
    </form>
  );
}

export function SignIn(): JSX.Element {
  return (
    <div class="panel sign-in">
      <PageTitle>Sign in</PageTitle>
      <WithCode />
      <WithToken />
    </div>
  );
}
