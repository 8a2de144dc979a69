#!/usr/bin/env node
// The command. Its first thread minds the terminal, and runs this same file in other threads to do the work.
import { isMainThread } from 'node:worker_threads';

if (isMainThread) await (await import('./cli/main.ts')).main(process.argv.slice(2), new URL(import.meta.url));
else await (await import('./cli/work/main.ts')).main();
