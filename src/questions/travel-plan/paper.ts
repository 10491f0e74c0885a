/* A page that needs nothing else, and can fetch nothing: for a screen, and for A4 or Letter. */
import { language } from '../../language/language.ts';
import { Markup, markup } from './markup.ts';

const STYLE = new Markup(
  `@page{margin:14mm}
*{box-sizing:border-box;margin:0;-webkit-print-color-adjust:exact;print-color-adjust:exact}
body{font:15px/1.45 system-ui,sans-serif;color:#1a231c;background:#fff;overflow-wrap:break-word}
article{max-width:50rem;margin:auto;padding:28px 18px}
article+article{break-before:page}
header{padding-bottom:12px;border-bottom:3px solid #1e5c3d}
header small{color:#1e5c3d;font-weight:700;letter-spacing:.08em;text-transform:uppercase}
h1{font-size:2em;line-height:1.15}
h2{margin:1.4em 0 .4em;color:#1e5c3d;font-size:1.2em;break-after:avoid}
p,ul{margin:.45em 0}ul{padding-left:1.2em}
small,.soft{color:#4b584b}
section,tr,li{break-inside:avoid}
.lead{margin:.9em 0;font-size:1.2em}
.figures{display:flex;flex-wrap:wrap;gap:10px}
.figures p{flex:1 1 9em;margin:0;padding:10px 14px;border-radius:10px;background:#edf3e4}
.figures b{display:block;color:#1e5c3d;font-size:1.9em;line-height:1.2}
.warning{padding:8px 12px;border-radius:8px;background:#f8e6c8}
table{width:100%;border-collapse:collapse}
th,td{padding:5px 8px 5px 0;border-bottom:1px solid #d3dac8;text-align:left}
thead th{color:#4b584b;font-size:.85em}
th small{font-weight:400}.own th small{display:block}
.n+:not(.n){padding-left:14px}
.n{text-align:right;white-space:nowrap;font-variant-numeric:tabular-nums}
thead .n{white-space:normal}
.bar{width:16%}.bar i{display:block;height:12px;border-radius:3px}
.dot{display:inline-block;width:.8em;height:.8em;margin-right:.4em;border-radius:3px}
.key{display:flex;flex-wrap:wrap;gap:0 1.1em;font-size:.9em}
.map{display:block;width:100%;border:1px solid #d3dac8;border-radius:10px}
.chosen{background:#edf3e4}
.scan{display:flex;flex-wrap:wrap;align-items:center;gap:16px;margin-top:1.4em}
.scan svg{width:46mm;height:46mm}.scan div{flex:1 1 14em}.scan h2{margin-top:0}
a{color:#1e5c3d}
footer{margin-top:1.4em;color:#4b584b;font-size:.8em}
@media screen and (max-width:520px){.bar{display:none}th{hyphens:auto}th small{display:block}td{font-size:13px}body{font-size:14px}}
@media print{body{font-size:10pt}article{max-width:none;padding:0}h2{margin-top:1em}th,td{padding-block:3px}.lead{margin:.6em 0}}`.replaceAll(
    '\n',
    '',
  ),
);

export const paper = (title: string, articles: Markup | Markup[]): string =>
  markup`<!doctype html>
<html lang="${language()}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title><style>${STYLE}</style></head><body><main>${articles}</main></body></html>
`.text;
