// The built worker, killed as if for want of memory once it has solved the instance or scenario "deadly".
export { handler } from '../../../../dist/handlers/s3.js';

const { stringify } = JSON;
JSON.stringify = (value, ...rest) => {
  if (value?.id === 'deadly' || (value?.name === 'deadly' && value.nodes)) process.kill(process.pid, 'SIGKILL');
  return stringify(value, ...rest);
};
