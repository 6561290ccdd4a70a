import type { Channel, TestResult } from "@hvac/automation";
import { CircleAlert, CircleCheck, Send } from "lucide-preact";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { api } from "../../hub/api.js";
import { useAction } from "../../ui/hooks.js";
import { Problem, Spinner } from "../../ui/parts.js";
import { EditForm } from "../editing/edit-form.js";
import { TextField } from "../editing/fields.js";
import { useEdit, type SettingProps } from "../editing/use-edit.js";

/** What is left out stays as it is, and `null` removes it. */
type ChannelChanges = Partial<Record<Channel | "ntfyToken", string | null>>;

const CHANNELS: readonly Channel[] = ["ntfy", "webhook"];
const NAMES: Record<Channel, string> = { ntfy: "ntfy", webhook: "Webhook" };
const FIELDS: Record<Channel, { label: string; help: string }> = {
  ntfy: {
    label: "ntfy topic address",
    help: "Subscribe to a topic in the ntfy app, and paste its address here. Whoever knows it can read your alerts, so make it hard to guess.",
  },
  webhook: { label: "Webhook address", help: "The hub posts each alert to it as JSON." },
};

function TestButton(): JSX.Element {
  const { run, isBusy, error } = useAction();
  const [results, setResults] = useState<TestResult[]>([]);
  const send = async (): Promise<void> => {
    setResults([]);
    setResults((await api<{ results: TestResult[] }>("POST", "api/alerts/test")).results);
  };
  return (
    <>
      <div class="actions">
        <button type="button" class="button" onClick={() => run(send)}>
          {isBusy ? <Spinner /> : <Send />}Send a test
        </button>
      </div>
      <Problem>{error}</Problem>
      <div role="status">
        {results.length > 0 && (
          <ul class="findings">
            {results.map(({ channel, ok, error }) => (
              <li key={channel} data-ok={ok}>
                {ok ? <CircleCheck /> : <CircleAlert />}
                {`${NAMES[channel]}: ${ok ? "the test was delivered." : error}`}
              </li>
            ))}
          </ul>
        )}
      </div>
    </>
  );
}

/** The hub says only which channels are set up, since their addresses are secrets. */
export function AlertChannelsForm({ saved, ...setting }: SettingProps<Record<Channel, boolean>>): JSX.Element {
  const edit = useEdit<ChannelChanges>({ ...setting, saved: { ...saved, value: null }, empty: {}, isSecret: true });
  const changes = edit.value;
  const change = (part: ChannelChanges): void => edit.change({ ...changes, ...part });
  const inUse = CHANNELS.filter((channel) => saved.value?.[channel]);
  return (
    <EditForm edit={edit} noun="alerts" savedLines={inUse.map((channel) => `${NAMES[channel]} is set up.`)}>
      {CHANNELS.map((channel) => {
        const [isSet, isRemoved] = [inUse.includes(channel), changes[channel] === null];
        const placeholder = isSet ? "Set up, and hidden. Type to replace it" : "https://";
        return (
          <div key={channel} class="editor">
            <TextField
              {...FIELDS[channel]}
              type="url"
              placeholder={isRemoved ? "Removed when you save" : placeholder}
              value={changes[channel] ?? undefined}
              onChange={(url) => change({ [channel]: url })}
            />
            {channel === "ntfy" && !isRemoved && (isSet || changes.ntfy) && (
              <TextField
                label="ntfy access token"
                type="password"
                help="Only for a topic that needs one. Left empty, a saved token stays."
                value={changes.ntfyToken ?? undefined}
                onChange={(ntfyToken) => change({ ntfyToken })}
              />
            )}
            {isSet && !isRemoved && (
              <div class="actions">
                <button
                  type="button"
                  class="button danger"
                  onClick={() => change(channel === "ntfy" ? { ntfy: null, ntfyToken: null } : { webhook: null })}
                >
                  Stop using {channel === "ntfy" ? "ntfy" : "the webhook"}
                </button>
              </div>
            )}
          </div>
        );
      })}
      {inUse.length > 0 && !edit.isChanged && <TestButton />}
    </EditForm>
  );
}
