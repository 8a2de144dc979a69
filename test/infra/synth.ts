import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { App } from 'aws-cdk-lib';
import { afterAll } from 'vitest';
import { variables } from '../../handlers/bulk/settings.ts';

// The CDK would validate each template again, which takes seconds. One test does that itself.
process.env.CDK_VALIDATION = 'false';

const folder = mkdtempSync(join(tmpdir(), 'treasure-hunter-cdk-'));
afterAll(() => rmSync(folder, { recursive: true }));

export function newApp(context = {}) {
  return new App({ outdir: mkdtempSync(join(folder, 'app-')), context });
}

export const templateOf = (stack) => stack.node.root.synth().getStackArtifact(stack.artifactId).template;

/** The properties of each resource of a type, with its logical id. */
export function resources(template, type) {
  return Object.entries(template.Resources)
    .filter(([, { Type }]) => Type === `AWS::${type}`)
    .map(([id, { Properties }]) => ({ id, ...Properties }));
}

export const functionOf = (template, handler) =>
  resources(template, 'Lambda::Function').find(({ Handler }) => Handler === handler);

export const deadLetterWorkerOf = (template) =>
  resources(template, 'Lambda::Function').find(
    ({ Environment }) => Environment?.Variables[variables.deadLetterQueueArn],
  );
