import { InputError, quote } from '../../../lib/errors.ts';
import { setting, variables } from '../../bulk/settings.ts';
import type { HttpRequest } from '../request/event.ts';
import { checkParameters, jobParameters } from '../request/parameters.ts';
import { RouteError } from '../response/problem.ts';
import { json, type Reply } from '../response/reply.ts';

export async function postJob({ query, body }: HttpRequest): Promise<Reply> {
  const fields = checkParameters(query, jobParameters);
  if (!['', '{}', 'null'].includes(body.toString().trim()))
    throw new InputError('invalid', 'found a body, expected none: options go in the query, and the input to uploadUrl');
  const job = await (await loadJobs()).createJob(fields);
  // Relative, so that it holds under any stage.
  return { ...json(job, 201), headers: { location: `jobs/${job.id}` } };
}

export async function getJob({ path }: HttpRequest): Promise<Reply> {
  const id = path.slice(path.lastIndexOf('/') + 1);
  const status = await (await loadJobs()).jobStatus(id);
  if (!status) throw new RouteError('not_found', `there is no job ${quote(id)}`);
  return json(status);
}

/** Only these two routes pay for loading the AWS SDK. */
function loadJobs(): Promise<typeof import('../../bulk/intake/jobs.ts')> {
  if (!setting('bucket'))
    throw new RouteError('not_configured', `jobs need a bucket: name it in the function's ${variables.bucket}`);
  return import('../../bulk/intake/jobs.ts');
}
