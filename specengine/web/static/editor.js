// The editor's page. The server knows the language; these modules show what it says.
import { showCalculator } from "./editor/calculator.js";
import { suggestCompletions } from "./editor/completions.js";
import { offerDownload } from "./editor/download.js";
import { showFindings } from "./editor/findings.js";
import { indentByKeys } from "./editor/indenting.js";
import { keepEdit } from "./editor/keeping.js";
import { offerToOpen } from "./editor/opening.js";
import { paintUnder } from "./editor/painting.js";

const text = document.getElementById("text");
const edit = keepEdit(text);
offerToOpen(edit.open);
const painting = paintUnder(text);
// In this order, since each leaves alone a key that one before it has taken.
suggestCompletions(text, painting);
indentByKeys(text);
showFindings(text, painting, offerDownload(text));
showCalculator(text, edit.sample, edit.keepSample);
