// What the schemas of requests and responses share.
import * as v from 'valibot';

export function about<Schema extends v.GenericSchema>(description: string, schema: Schema) {
  return v.pipe(schema, v.description(description));
}

export const amount = v.pipe(v.number(), v.minValue(0));
export const count = v.pipe(v.number(), v.integer(), v.minValue(0));
export const name = v.union([v.string(), v.number()]);
export const warnings = about('What had to be assumed or repaired.', v.array(v.string()));

/** Where an error lies, and the way past it. */
export const fault = {
  line: v.optional(about('Where the fault lies in text, counted from 1.', count)),
  path: v.optional(about('Where the fault lies in JSON, such as `edges[3].cost`.', v.string())),
  fix: v.optional(
    about('The options that get past this error, where one way is likeliest.', v.record(v.string(), v.unknown())),
  ),
};

export const inputError = v.object({ code: v.string(), message: v.string(), ...fault });

export const NodeId = about('Compared as text, so `1` and `"1"` name the same node.', name);
