import { inputTable } from '../../../lib/options/inputs.ts';
import type { Option } from '../../../lib/options/table.ts';
import { type Answer, formatsFor } from '../../../lib/write/formats.ts';
import type { Operation } from '../paths.ts';
import {
  compareParameters,
  frontierParameters,
  inspectParameters,
  jobParameters,
  solveParameters,
} from '../request/parameters.ts';
import { PROBLEM_TYPE, type ProblemCode, statusOf } from '../response/problem.ts';
import type { schemas } from './schemas.ts';

const text = { type: 'string' };
const file = { type: 'string', format: 'binary' };

function ref(name: keyof typeof schemas): object {
  return { $ref: `#/components/schemas/${name}` };
}

function query(parameters: readonly Option[]): object[] {
  return parameters.map(({ name, description, example, kind: { type, choices, read } }) => ({
    name,
    in: 'query',
    description: `${description}${type === 'string' && !choices ? `, as in \`${example}\`` : ''}.`,
    schema: {
      type,
      enum: choices,
      minimum: { number: 0, integer: 1, boolean: undefined, string: undefined }[type],
      // Not the parameter's own example, which some clients would fill in for every option at once.
      examples: [type === 'string' ? example : read(example, name, [])],
    },
  }));
}

function response(description: string, schema: object, type = 'application/json'): object {
  return { description, content: { [type]: { schema } } };
}

function problems(...statuses: number[]): object {
  const entries = [...statuses, 500].map((status) => {
    const codes = (Object.keys(statusOf) as ProblemCode[]).filter((code) => statusOf[code] === status);
    return [status, response(`An error whose code is \`${codes.join('`, `')}\`.`, ref('Problem'), PROBLEM_TYPE)];
  });
  return Object.fromEntries(entries);
}

/** The responses of a route that solves. */
function answers(description: string, answer: Answer, schema: object, figures?: object): object {
  const schemaOf = (type: string): object => {
    if (type === 'application/json') return schema;
    if (type.endsWith('+json')) return { type: 'object' };
    return type.startsWith('text/') || type.endsWith('+xml') ? text : file;
  };
  const content = formatsFor(answer).map(({ type }) => [type.split(';')[0], { schema: schemaOf(type) }]);
  const headers = {
    'Result-Status': {
      description: '`optimal` if all of the answer is proven.',
      schema: { type: 'string', enum: ['optimal', 'feasible'] },
    },
    'Result-Warnings': { description: 'The warnings, if there are any, as a JSON list.', schema: text },
    ...figures,
  };
  return { 200: { description, headers, content: Object.fromEntries(content) }, ...problems(400, 413, 422) };
}

const requestBody = {
  required: true,
  description:
    'The format is told from the content, whatever its type. A gateway damages a body of a text type that is not ' +
    'UTF-8, so send gzip, workbooks, archives, packed studies and other encodings as `application/octet-stream` or in a form.',
  content: {
    'application/json': {
      schema: ref('Instance'),
      example: {
        budget: 10,
        nodes: [6, 8, 2].map((value, i) => ({ id: i + 1, value })),
        edges: [3, 8].map((cost, i) => ({ from: i + 1, to: i + 2, cost })),
      },
    },
    'text/plain': { schema: text, example: '3 10\n6 8 2\n1 2 3\n2 3 8\n' },
    'text/csv': { schema: text, example: 'from,to,cost,value\n,a,,6\na,b,3,8\nb,c,8,2\n' },
    'application/geo+json': { schema: { type: 'object' } },
    'application/octet-stream': { schema: file },
    'multipart/form-data': {
      schema: {
        type: 'object',
        description:
          'The input as `instance` or `edges`, and any files that go with it. Other fields act as query parameters.',
        properties: {
          instance: file,
          edges: file,
          ...Object.fromEntries(inputTable.map(({ name, description }) => [name, { ...file, description }])),
        },
      },
    },
  },
};

export const operations: Record<Operation, object> = {
  solve: {
    summary: 'Find the most valuable plan that the budget buys',
    parameters: query(solveParameters),
    requestBody,
    responses: answers('The plan.', 'plan', ref('Result'), {
      'Result-Value': { description: "The plan's `value`.", schema: { type: 'number' } },
      'Result-Cost': { description: "The plan's `cost`.", schema: { type: 'number' } },
      'Result-Profit': { description: "The plan's `profit`, if that was asked for.", schema: { type: 'number' } },
      'Result-Bound': { description: "The plan's `bound`.", schema: { type: 'number' } },
      'Result-Budget': { description: 'The budget that was used, if there was one.', schema: { type: 'number' } },
    }),
  },
  frontier: {
    summary: 'Find the best value at each of many budgets',
    description: 'The steps end at the budget, or at the cost of all edges if there is none.',
    parameters: query(frontierParameters),
    requestBody,
    responses: answers('The budget curve.', 'frontier', ref('Frontier')),
  },
  compare: {
    summary: 'Solve every scenario of a packed study',
    description: "The options take the place of the study's own. The scenarios share the time of the request.",
    parameters: query(compareParameters),
    requestBody,
    responses: answers('The scenarios, in order.', 'comparison', ref('Comparison')),
  },
  inspect: {
    summary: 'Report how the input is read, with no budget and no solving',
    description: 'Input that `/solve` would refuse is reported as far as it can be, with `error`.',
    parameters: query(inspectParameters),
    requestBody,
    responses: { 200: response('The report.', ref('Inspection')), ...problems(400, 413, 422) },
  },
  createJob: {
    summary: 'Start a job, for input too big or too slow for one request',
    parameters: query(jobParameters),
    responses: { 201: response('The job, which waits for its upload.', ref('NewJob')), ...problems(422, 501) },
  },
  getJob: {
    summary: "Get a job's status",
    parameters: [{ name: 'id', in: 'path', required: true, schema: text }],
    responses: { 200: response('The status.', ref('Job')), ...problems(404, 501) },
  },
  health: { summary: 'Check that the handler runs', responses: { 200: response('It runs.', ref('Health')) } },
  openApi: { summary: 'Get this document', responses: { 200: response('This document.', { type: 'object' }) } },
  page: { summary: 'Get the page', responses: { 200: response('The page.', text, 'text/html') } },
};
