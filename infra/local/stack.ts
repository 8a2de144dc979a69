import { fileURLToPath } from 'node:url';
import type { SQSEvent } from 'aws-lambda';
import { type FunctionOptions, LocalFunction } from './function.ts';
import { startGateway } from './gateway.ts';
import { startPoller } from './poller.ts';
import { type LocalStorage, startStorage } from './storage.ts';

export interface StackOptions {
  /** Of the gateway. Port 0 takes a free one. */
  port: number;
  storagePort: number;
  /** Passes the handlers' logs and metrics on to standard output. */
  verbose?: boolean;
}

export interface LocalStack {
  /** Of the gateway. */
  url: string;
  storage: LocalStorage;
  stop(): Promise<void>;
}

const WORKERS = 2;

/** The built handlers behind a gateway and a queue. The gateway listens last, so an answer means that all is ready. */
export async function startStack({ port, storagePort, verbose }: StackOptions): Promise<LocalStack> {
  const storage = await startStorage(storagePort);
  const functionOf = (
    name: string,
    limits: Pick<FunctionOptions, 'timeoutMs' | 'memoryMb' | 'concurrency'>,
  ): LocalFunction => {
    const bundle = fileURLToPath(new URL(`../../dist/handlers/${name}.js`, import.meta.url));
    return new LocalFunction({ bundle, environment: storage.environment, verbose, ...limits });
  };
  const api = functionOf('api', { timeoutMs: 30_000, memoryMb: 1769, concurrency: 4 });
  const bulk = functionOf('s3', { timeoutMs: 900_000, memoryMb: 3008, concurrency: WORKERS });
  const deadLetters = functionOf('s3', { timeoutMs: 900_000, memoryMb: 3008, concurrency: WORKERS });
  const functionFor = ({ Records: [{ eventSourceARN }] }: SQSEvent): LocalFunction =>
    eventSourceARN === storage.queues.deadLetter.arn ? deadLetters : bulk;
  const pollers = Array.from({ length: WORKERS }, () =>
    startPoller(storage, (event) => functionFor(event).invoke(event)),
  );

  async function stopBackEnd(): Promise<void> {
    await Promise.all([...pollers, api, bulk, deadLetters].map((part) => part.stop()));
    await storage.stop();
  }

  try {
    const gateway = await startGateway(port, (event) => api.invoke(event));
    return { url: gateway.url, storage, stop: () => gateway.close().then(stopBackEnd) };
  } catch (error) {
    await stopBackEnd();
    throw error;
  }
}
