// Runs the page and its routes on this machine, until the command is ended.
import { InputError } from '../../lib/errors.ts';
import { serveApi } from '../http/local/serve.ts';
import { say } from './messages.ts';

const reasons: Record<string, string> = { EADDRINUSE: 'it is in use', EACCES: 'permission is denied' };

export async function serve(port: number): Promise<void> {
  try {
    const { url } = await serveApi(port, (error) => say(`a request failed: ${(error as Error).stack ?? error}`));
    process.stdout.write(`The page is at ${url} until you press Ctrl-C.\n`);
  } catch (error) {
    const reason = reasons[(error as NodeJS.ErrnoException).code ?? ''];
    if (!reason) throw error;
    throw new InputError('invalid', `cannot listen on port ${port}: ${reason}; choose another with --port`);
  }
}
