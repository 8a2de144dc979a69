export function csvLibrary(): typeof import('papaparse');
