import type { PairingOffer } from "@hvac/server";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { api, MAX_NAME_LENGTH } from "../hub/api.js";
import { useAction, useFetched } from "../ui/hooks.js";
import { onSubmit, Problem, Spinner } from "../ui/parts.js";

const CHECK_MS = 1500;

const ENDINGS = {
  used: "The phone is signed in.",
  expired: "The code has expired. Choose “Add a phone” for a new one.",
};
type Ending = keyof typeof ENDINGS;

function Offer({ offer, onEnd }: { offer: PairingOffer; onEnd: (ending: Ending) => void }): JSX.Element {
  const path = `api/pairings/${offer.id}`;
  const { data, error } = useFetched<{ state: "open" | Ending }>(path, CHECK_MS);
  const state = data?.state ?? "open";
  useEffect(() => {
    if (state !== "open") onEnd(state);
  }, [state]);
  if (error !== undefined) return <Problem>{error}</Problem>;
  return (
    <div class="phone-offer">
      <img src={`${path}/qr.svg`} alt="QR code that signs a phone in" width={220} height={220} />
      <div>
        <p>
          Point the phone’s camera at this. Or open <b>{offer.url.split("#")[0]}</b> on it, and type:
        </p>
        <p class="short-code">{offer.code}</p>
        <p class="quiet">It works once, within 5 minutes. Whoever uses it can control your devices.</p>
        <p class="quiet">
          On an iPhone, the icon on the home screen may ask you to sign in again. Make a new code, and type it there.
        </p>
      </div>
    </div>
  );
}

export function AddPhone({ onPaired }: { onPaired: () => void }): JSX.Element {
  const [offer, setOffer] = useState<PairingOffer>();
  const [ending, setEnding] = useState<Ending>();
  const { run, isBusy, error } = useAction();
  const add = async (name: string): Promise<void> => {
    setEnding(undefined);
    setOffer(await api<PairingOffer>("POST", "api/pairings", name === "" ? {} : { name }));
  };
  const onEnd = (how: Ending): void => {
    setOffer(undefined);
    setEnding(how);
    if (how === "used") onPaired();
  };
  return (
    <>
      <form class="add-phone" onSubmit={onSubmit((field) => run(() => add(field("phone"))))}>
        <label class="field">
          Whose phone? (optional)
          <input name="phone" maxLength={MAX_NAME_LENGTH} autocomplete="off" />
        </label>
        <button class="button primary">{isBusy && <Spinner />}Add a phone</button>
      </form>
      <Problem>{error}</Problem>
      {offer && <Offer key={offer.id} offer={offer} onEnd={onEnd} />}
      {ending && <p role="status">{ENDINGS[ending]}</p>}
    </>
  );
}
