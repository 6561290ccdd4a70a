import type { Scene } from "@hvac/automation";
import { Camera, Plane, Sparkles } from "lucide-preact";
import type { JSX } from "preact";
import { ApplyButton, applyPath, Outcome } from "../house/apply.js";
import { PageTitle, Panel } from "../ui/parts.js";
import { describeScene, SceneFields } from "./changes/changes-fields.js";
import { presentChanges } from "./changes/values.js";
import { allDevices } from "./devices.js";
import { NamedSettings, type Begin, type Section } from "./editing/named-settings.js";

const AWAY = "away";

const SCENES: Section<Scene> = {
  path: "api/scenes",
  noun: "scene",
  Fields: SceneFields,
  describe: describeScene,
  changesOf: (scene) => scene,
  Extra: ({ name }) =>
    name === AWAY ? (
      <p class="note">The hub keeps to this scene while you are away.</p>
    ) : (
      <Outcome onlyPath={applyPath(name)} />
    ),
  Action: ({ name }) =>
    name === AWAY ? null : <ApplyButton label={name} path={applyPath(name)} icon={Sparkles} text="Apply" />,
};

/** What heats, cools, dries or airs rooms, as it is now. Hot water joins a scene only when someone adds it. */
function houseNow(): Scene {
  const parts = allDevices()
    .filter(({ available, capabilities }) => available && capabilities?.class && capabilities.class !== "waterHeater")
    .map((device) => [device.id, presentChanges(device)] as const);
  return Object.fromEntries(parts.filter(([, changes]) => Object.keys(changes).length > 0));
}

function starters(begin: Begin<Scene>, names: readonly string[]): JSX.Element {
  return (
    <>
      <Panel title="Make a scene">
        <p class="quiet">Set the house as you like it, then keep that under a name. You can adjust it before saving.</p>
        <div class="actions">
          <button type="button" class="button primary" onClick={() => begin("", houseNow())}>
            <Camera />
            From the house as it is now
          </button>
        </div>
      </Panel>
      <Panel title="While you are away">
        <p class="quiet">
          The scene named <b>away</b> takes the place of the schedules while you are away. A device that it leaves out
          uses its own holiday or frost setting, if it has one, and otherwise carries on as usual.
        </p>
        {!names.includes(AWAY) && (
          <>
            <p class="quiet">
              You have no such scene, so units without a setting of their own heat to their lowest temperature, or go
              off if they are not heating.
            </p>
            <div class="actions">
              <button type="button" class="button" onClick={() => begin(AWAY, {})}>
                <Plane />
                Make the away scene
              </button>
            </div>
          </>
        )}
      </Panel>
    </>
  );
}

export default function ScenesPage(): JSX.Element {
  return (
    <>
      <div class="page-head">
        <div>
          <PageTitle>Scenes</PageTitle>
          <p>Set several devices with one tap.</p>
        </div>
      </div>
      <NamedSettings section={SCENES} starters={starters} />
    </>
  );
}
