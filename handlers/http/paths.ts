/** Where each operation is. Requests are routed by this table, and the OpenAPI document is made from it. */
export const paths = {
  solve: { method: 'POST', path: '/solve' },
  frontier: { method: 'POST', path: '/frontier' },
  compare: { method: 'POST', path: '/compare' },
  inspect: { method: 'POST', path: '/inspect' },
  createJob: { method: 'POST', path: '/jobs' },
  getJob: { method: 'GET', path: '/jobs/{id}' },
  health: { method: 'GET', path: '/health' },
  openApi: { method: 'GET', path: '/openapi.json' },
  page: { method: 'GET', path: '/' },
} as const;

export type Operation = keyof typeof paths;
