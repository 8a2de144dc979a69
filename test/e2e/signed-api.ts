import aws4 from 'aws4';
import { serveLoopback } from '../../handlers/http/local/loopback.ts';

/** Stands in for an API with IAM authorization: checks each signature with aws4, and echoes what came. */
export async function serveSigned(region, credentials) {
  let calls = 0;
  const api = await serveLoopback(0, async ({ method, url, headers }, body) => {
    calls++;
    const names = /SignedHeaders=([^,]+)/.exec(headers.authorization)[1].split(';');
    const signed = Object.fromEntries(names.map((name) => [name, headers[name]]));
    const request = {
      service: 'execute-api',
      region,
      method,
      path: url,
      headers: signed,
      body,
      doNotModifyHeaders: true,
    };
    const signer = new aws4.RequestSigner(request, credentials);
    signer.datetime = headers['x-amz-date'];
    return {
      status: signer.authHeader() === headers.authorization ? 200 : 403,
      headers: { 'result-status': 'optimal' },
      body: JSON.stringify({ url, body: body.toString('hex'), token: headers['x-amz-security-token'] }),
    };
  });
  return { ...api, calls: () => calls };
}
