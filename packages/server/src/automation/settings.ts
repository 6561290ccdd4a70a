import { z } from "zod";
import type { App } from "../app-type.js";
import type { Setting, SettingPath, Settings, SettingsEditor } from "../options.js";
import { Problem } from "../problems.js";
import { components, idParams, type ShapeOf } from "../schemas.js";

const settingSchema = z
  .object({
    value: z.unknown().describe("null if it is not set."),
    version: z.string().describe("Send it back with a change, so that an edit made meanwhile is not overwritten."),
  } satisfies ShapeOf<Setting>)
  .register(components, { id: "Setting" });

const versionSchema = z
  .string({ error: "must be the version that was read" })
  .optional()
  .describe("Refuse with CONFIG_CONFLICT unless the setting still has this version.");

type Params = Readonly<Record<string, string>>;

interface SettingRoute {
  readonly url: string;
  /** Completes the operations' ids, as in `getScene`. */
  readonly id: string;
  /** Completes their summaries, as in "Read a scene". */
  readonly noun: string;
  /** The value's usual form. The editor checks it, so that a mistake reads as it does for the file. */
  readonly form: string;
  readonly params: z.ZodType<Params>;
  readonly path: (params: Params, settings: Settings) => SettingPath;
}

const nameParams = z.object({ name: z.string() });
const noParams = z.object({});

const SETTING_ROUTES: readonly SettingRoute[] = [
  {
    url: "/api/schedules/:id",
    id: "HubSchedule",
    noun: "the schedule that the hub runs for a device",
    form: '{ enabled, hold, entries: [{ days: ["mon"], at: "06:30", set or scene }] }',
    params: idParams,
    path: ({ id = "" }, { hub }) => ["schedules", hub.get(id).id],
  },
  {
    url: "/api/scenes/:name",
    id: "Scene",
    noun: "a scene",
    form: "{ deviceId: { property: value } }",
    params: nameParams,
    path: ({ name = "" }) => ["scenes", name],
  },
  {
    url: "/api/rules/:name",
    id: "Rule",
    noun: "a rule",
    form: '{ when: "device.property", above or below or equals or rise, clear, for, atMost, rest, priority, enabled, set, alert }',
    params: nameParams,
    path: ({ name = "" }) => ["rules", name],
  },
  {
    url: "/api/devices/:id/settings",
    id: "DeviceSettings",
    noun: "a device's room, sensors and limit for hot water",
    form: "{ room, roomSensor, window, sensorStaleAfter, ceiling }",
    params: idParams,
    path: ({ id = "" }, { hub }) => ["devices", hub.get(id).id],
  },
  {
    url: "/api/settings/alerts",
    id: "AlertChannels",
    noun: "the alert channels, whose URLs are never given back",
    form: "{ ntfy: URL or null, ntfyToken, webhook: URL or null }; what is left out stays",
    params: noParams,
    path: () => ["alerts"],
  },
  {
    url: "/api/settings/tariff",
    id: "Tariff",
    noun: "the tariff",
    form: "{ currency, price, from, zones: [{ hours, days, months, price }] }",
    params: noParams,
    path: () => ["tariff"],
  },
  {
    url: "/api/settings/timeZone",
    id: "TimeZone",
    noun: "the hub's time zone",
    form: 'A name such as "Europe/Berlin"',
    params: noParams,
    path: () => ["timeZone"],
  },
];

const LISTS = { schedules: "listHubSchedules", scenes: "listScenes", rules: "listRules" } as const;

function editorOf({ settings }: Settings): SettingsEditor {
  if (settings) return settings;
  throw new Problem(404, "NO_SETTINGS", "This hub has no configuration that can be edited.");
}

/** Of the alert channels, only whether each is set leaves the server, whatever an editor gives. */
function withoutSecrets([section]: SettingPath, setting: Setting): Setting {
  if (section !== "alerts") return setting;
  const { ntfy, webhook } = (setting.value ?? {}) as Record<string, unknown>;
  return { value: { ntfy: Boolean(ntfy), webhook: Boolean(webhook) }, version: setting.version };
}

function addSettingRoute(app: App, settings: Settings, route: SettingRoute): void {
  const { url, id, noun, form } = route;
  const common = { params: route.params, response: { 200: settingSchema } };
  const answer = async (
    params: Params,
    action: (editor: SettingsEditor, path: SettingPath) => Promise<Setting>,
  ): Promise<Setting> => {
    const editor = editorOf(settings);
    const path = route.path(params, settings);
    return withoutSecrets(path, await action(editor, path));
  };

  app.get(url, { schema: { operationId: `get${id}`, summary: `Read ${noun}`, ...common } }, ({ params }) =>
    answer(params, (editor, path) => editor.read(path)),
  );

  const value = z
    .unknown()
    .refine((given) => given !== undefined, { error: "is missing" })
    .describe(`${form}.`);
  const body = z.strictObject({ value, version: versionSchema });
  app.put(url, { schema: { operationId: `set${id}`, summary: `Save ${noun}`, body, ...common } }, (request) =>
    answer(request.params, (editor, path) => editor.write(path, request.body.value, request.body.version)),
  );

  const querystring = z.strictObject({ version: versionSchema });
  app.delete(
    url,
    { schema: { operationId: `remove${id}`, summary: `Remove ${noun}`, querystring, ...common } },
    ({ params, query }) => answer(params, (editor, path) => editor.write(path, null, query.version)),
  );
}

export function settingRoutes(app: App, settings: Settings): void {
  for (const section of ["schedules", "scenes", "rules"] as const) {
    app.get(
      `/api/${section}`,
      {
        schema: {
          operationId: LISTS[section],
          summary: `List the ${section} in the configuration`,
          response: { 200: z.record(z.string(), settingSchema) },
        },
      },
      async () => {
        const editor = editorOf(settings);
        const all: [string, Setting][] = [];
        for (const name of await editor.names(section)) all.push([name, await editor.read([section, name])]);
        // One may have been removed while the others were read.
        return Object.fromEntries(all.filter(([, { value }]) => value !== null));
      },
    );
  }
  for (const route of SETTING_ROUTES) addSettingRoute(app, settings, route);
}
