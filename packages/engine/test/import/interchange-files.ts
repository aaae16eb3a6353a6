import { xmlBook } from './exports.ts'

export const WARNING =
  '<br />\n<b>Warning</b>:  Undefined variable $id in <b>/var/www/a.php</b> on line <b>3</b><br />\n'

/** In the manner of Excel. */
export const SYLK = `ID;PWXL;N;E
P;PGeneral
P;P#,##0.00;;[Red]\\-#,##0.00
P;Pyyyy\\-mm\\-dd
P;FCalibri;M220
P;FCalibri;M220
P;FCalibri;M220
P;FCalibri;M220
P;EGeorgia;M280;SBU;L11
F;P0;DG0G8;M300
B;Y4;X4;D0 0 3 3
O;L;D;V0;K47;G100 0.001
F;W1 1 20
F;W5 5 0
F;P2;FG0G;C4
F;M600;R1
NN;NPrices;ER2C2:R3C2
F;SBM5;FG0C;Y1;X1
C;K"Caf\x1bNBe;; \x1bN{\x1b :5\x1bN0 "hot""
C;X2;K"=1+1";ALook\x1b :here
F;P1;FF2G;Y2
C;K1234.5
C;X3;K2469;ERC[-1]*2
C;X4;K45365
C;Y3;X1;KTRUE
C;X2;K-1E-2
C;X3;K-0.02;S;R2;C3
C;Y4;X1;K#N/A
C;X2;K1234.49;ESUM(Prices)
C;X3;K1234.5;R4;C4;MTRANSPOSE(R2C2:R3C2)
C;X4;K-0.01;I;R4;C3
F;F%1G;Y5;X1
C;K0.5
E
`.replaceAll('\n', '\r\n')

export const DIF =
  `TABLE|0,1|"EXCEL"|VECTORS|0,2|""|TUPLES|0,4|""|DATA|0,0|""|-1,0|BOT|1,0|"5"" nails"|1,0|"two|lines"|1,0|"=1+1"|1,0|"007"
-1,0|BOT|0,12.5%|V|0,14/03/2024|V|0,1|TRUE|0,0|NA|1,0|""|0,1E+021|V|-1,0|EOD|`.replace(/[|\n]/g, '\r\n')

type Field = [name: string, type: string, size: number, decimals?: number, flags?: number]

/** A table with these records, in which each character stands for a byte. */
export function dbase(fields: Field[], records: string[], { version = 3, driver = 0 } = {}) {
  const [start, step, typeAt, sizeAt] = version === 4 ? [68, 48, 32, 33] : [32, 32, 11, 16]
  const header = Buffer.alloc(start + step * fields.length + 1 + (version === 0x30 ? 263 : 0))
  header.set([version, 124, 3, 14])
  header.writeUInt32LE(records.length, 4)
  header.writeUInt16LE(header.length, 8)
  header.writeUInt16LE(records[0].length, 10)
  header[29] = driver
  fields.forEach(([name, type, size, decimals = 0, flags = 0], index) => {
    header.write(name, start + step * index, 'latin1')
    header.write(type, start + step * index + typeAt)
    header.set([size, decimals, flags], start + step * index + sizeAt)
  })
  header[start + step * fields.length] = 0x0d
  return Buffer.concat([header, Buffer.from(`${records.join('')}\x1a`, 'latin1')])
}

export const DBASE = dbase(
  [
    ['NAME', 'C', 5],
    ['PRICE', 'N', 6, 2],
    ['DAY', 'D', 8],
    ['PAID', 'L', 1],
    ['NOTE', 'M', 10],
  ],
  [
    ' Caf\x82   2.5020240314T         1',
    '*Gone   1.0020240314F          ',
    ' =1+1 ******18991231?          ',
    ' 007                n          ',
  ],
  { version: 0x83, driver: 2 },
)

const record = (id: number, ...body: number[]) => [id & 255, id >> 8, body.length, 0, ...body]
export const bareSheet = (label: number[]) =>
  Uint8Array.from([
    ...record(0x809, 0, 6, 0x10, 0, 0xbb, 0x0d, 0xcc, 7, 0, 0, 0, 0, 6, 0, 0, 0),
    ...record(0x204, 0, 0, 0, 0, 0, 0, ...label),
    ...record(0x203, 0, 0, 1, 0, 15, 0, 0, 0, 0, 0, 0, 0, 4, 0x40),
    ...record(0x0a),
  ])
export const BARE_SHEET = bareSheet([3, 0, 0, 84, 101, 97])

export const SLOPPY_HTML = `${WARNING}<style>.t{mso-number-format:\\@}</script><div><table><tr><td><LOD</td><td class=t>="007"
<td><select><option>a<option selected>b</select><td>−1,234.50 USD<tr><td>Ann <ann@example.org><td><b>1</b>.5</table>`

export const SLOPPY_XML =
  WARNING +
  xmlBook(
    '<Worksheet ss:Name="A"><Table><Row><Cell><Data ss:Type="String">a < b &eacute;<br>c</Data><Cell><Data ss:Type="Number">1,5</Data></Cell></Row></Table></Worksheet>',
  )
