// Names the formats that planners have and we do not read, so that a refusal can say what to do.
import { InputError } from '../../errors.ts';

type Signature = [look: RegExp, name: string, advice: string];

const AS_TABLES = 'export its edges and nodes as CSV';
const AS_NODE_LINK = "convert it to CSV, or to node-link JSON with networkx's node_link_data";
const AS_LAYERS = 'export its layers as GeoJSON or GeoPackage';
const AS_GZIP = 'unpack it, or pack it with gzip';
const WITH_SIBLINGS = 'zip the .shp, .shx, .dbf, .prj and .cpg files together, and give the archive';

/** Matched against the first bytes, one character for each. */
const binary: Signature[] = [
  [
    /^\xd0\xcf.\xe0\xa1\xb1/,
    'an old or encrypted Excel workbook (.xls)',
    'save it as .xlsx with no password, or as CSV',
  ],
  [/^\0\0'\n/, 'one part of a Shapefile', WITH_SIBLINGS],
  [/^[^ -~\s\0].{11}\0\0.{18}\w/s, 'a dBASE table (.dbf)', `save it as CSV, or ${WITH_SIBLINGS}`],
  [/^PAR1[^ -~]/, 'Parquet', AS_TABLES],
  [/^ARROW1\0/, 'Arrow (Feather)', AS_TABLES],
  [/^(\x89HDF|CDF[^ -~\s])/, 'NetCDF or HDF5', AS_TABLES],
  [/^\x80[^ -~]\x95/, 'a Python pickle', AS_TABLES],
  [/^(RD[AX]\d\n|X\n\0\0\0)/, 'R data', AS_TABLES],
  [/^\0.\0\0Standard (Jet|ACE)/s, 'an Access database', AS_TABLES],
  [/^fgb[^ -~]fgb/, 'FlatGeobuf', AS_LAYERS],
  [/^\0\0\0.{3}OSMHeader/s, 'OpenStreetMap PBF', AS_LAYERS],
  [/^AC10\d\d\0/, 'an AutoCAD drawing (DWG)', AS_LAYERS],
  [/^BZh\d1AY/, 'bzip2', AS_GZIP],
  [/^\xfd7zXZ/, 'xz', AS_GZIP],
  [/^\(\xb5\/\xfd/, 'Zstandard', AS_GZIP],
  [/^7z\xbc\xaf/, 'a 7-Zip archive', AS_GZIP],
  [/^Rar![^ -~]/, 'a RAR archive', AS_GZIP],
  [/^.{257}ustar[\0 ]/s, 'a tar archive', 'unpack it, and give the files themselves'],
  [/^%PDF-/, 'a PDF document', 'give the data that it was made from'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*)/, 'an image', 'give the data that it was made from'],
];

/** Tried only once text has failed to be anything that we read. */
const textual: Signature[] = [
  [/<graphml\b/i, 'GraphML', AS_NODE_LINK],
  [/<gexf\b/i, 'GEXF', AS_NODE_LINK],
  [/<osm\b/, 'OpenStreetMap XML', AS_LAYERS],
  [/<gpx\b/, 'GPX', AS_LAYERS],
  [/opengis\.net\/gml/, 'GML (Geography Markup Language)', AS_LAYERS],
  [/<rdf:RDF\b/, 'RDF or CIM XML', AS_TABLES],
  [/urn:schemas-microsoft-com:office:spreadsheet/, 'an Excel 2003 XML workbook', 'save it as .xlsx or CSV'],
  [/<(!doctype html|html)\b/i, 'an HTML page', 'if it was downloaded, fetch the raw file instead'],
  [/^\s*<[?!a-z]/i, 'XML', AS_TABLES],
  [/^\s*graph\s*\[/m, 'GML (Graph Modelling Language)', AS_NODE_LINK],
  [/^\s*(strict\s+)?(di)?graph\b[^{\n]*\s*\{/im, 'Graphviz DOT', AS_NODE_LINK],
  [/^\*vertices\s+\d/im, 'Pajek', AS_NODE_LINK],
  [/^(33D32945|SECTION Graph)/im, 'SteinLib STP', AS_TABLES],
  [/^p (edge|sp|min|max) \d+ \d+/m, 'DIMACS', AS_TABLES],
  [/^\s*\[(JUNCTIONS|PIPES|CONDUITS)\]/im, 'an EPANET or SWMM model (.inp)', AS_TABLES],
  [/^function mpc\b|^mpc\.bus\b/m, 'a MATPOWER case', AS_TABLES],
  [/^\s*0\s+SECTION\s+2\s/m, 'an AutoCAD drawing (DXF)', AS_LAYERS],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'fetch the file itself with git lfs pull'],
  [/^(nodes|edges):\s*$/m, 'YAML', 'convert it to JSON'],
  [/"type"\s*:\s*"Topology"/, 'TopoJSON', AS_LAYERS],
  [/"esriGeometry\w+"/, 'Esri JSON', AS_LAYERS],
  [/"osm3s"/, 'Overpass JSON', AS_LAYERS],
  [/"_class"\s*:\s*"pandapowerNet"/, 'a pandapower network', 'export net.line and net.load with to_csv'],
  [/"_class"\s*:\s*"pandapipesNet"/, 'a pandapipes network', 'export net.pipe and net.sink with to_csv'],
  [/"elements"\s*:\s*[{[].*"data"\s*:/s, 'Cytoscape JSON', AS_NODE_LINK],
  [/"adjacency"\s*:\s*\[/, "networkx's adjacency JSON", 'write it with node_link_data'],
];

function refuseAny(signatures: Signature[], head: string, path?: string): void {
  const [, name, advice] = signatures.find(([look]) => look.test(head)) ?? [];
  if (name) throw new InputError('malformed', `the file is ${name}, which is not read; ${advice}`, { line: 1, path });
}

export const refuseForeignBytes = (head: string, path?: string): void => refuseAny(binary, head, path);
export const refuseForeignText = (head: string, path?: string): void => refuseAny(textual, head, path);
