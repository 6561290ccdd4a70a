import type { DeviceKind, DriverSet, FormField } from "@hvac/hub";
import { z } from "zod";
import type { App } from "../app-type.js";
import type { Settings } from "../options.js";
import { components, type ShapeOf } from "../schemas.js";

const fieldSchema = z.object({
  option: z.string().describe("The device option that this input fills in."),
  label: z.string(),
  hint: z.string().optional(),
  required: z.boolean().optional(),
  secret: z.boolean().describe("Whether a form should hide what is typed."),
} satisfies ShapeOf<FormField & { secret: boolean }>);

const kindSchema = z
  .object({
    kind: z.string(),
    schemes: z.array(z.string()).readonly().describe("The URL schemes that mean this kind, the usual one first."),
    label: z.string(),
    address: z.object({
      hint: z.string().describe("What to type after scheme://."),
      hostPortScheme: z.string().optional().describe("The scheme to use when the address is HOST:PORT."),
    }),
    fields: z.array(fieldSchema).describe("Further inputs. Their values go beside `url` when the device is added."),
  } satisfies ShapeOf<DeviceKind>)
  .register(components, { id: "DeviceKind" });

function describeKind(declared: DeviceKind, drivers: DriverSet): z.output<typeof kindSchema> {
  const { kind, schemes = [kind], fields = [] } = declared;
  const { secretOptions = [] } = drivers.declarationFor(`${schemes[0] ?? kind}://`);
  return {
    ...declared,
    schemes,
    fields: fields.map((field) => ({ ...field, secret: secretOptions.includes(field.option) })),
  };
}

export function kindRoutes(app: App, { hub }: Settings): void {
  app.get(
    "/api/kinds",
    {
      schema: {
        operationId: "listKinds",
        summary: "List the kinds of device that can be added, with the inputs of a form for each",
        response: { 200: z.array(kindSchema) },
      },
    },
    () => hub.drivers.kinds.map((kind) => describeKind(kind, hub.drivers)),
  );
}
