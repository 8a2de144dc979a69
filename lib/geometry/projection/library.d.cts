export function projectionLibrary(): typeof import('proj4');
