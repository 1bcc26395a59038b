// Reduces a bundled declaration file to what callers can depend on, in an order that is stable.
import ts from "typescript";

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const CHECK = /^(Check|Finite|(Safe)?Integer|(Min|Max)(Value|Length)|NonEmpty|Regex)Action$/;
const WITH_MESSAGE =
  /^(Number|String|Boolean|Null|Literal|Picklist|Array|(Strict)?Object|Union|Variant|Custom)Schema$/;

function isPrivate(member) {
  const isMarked = ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Private;
  // A private constructor stays, since it says that `new` is not allowed.
  return member.name && (isMarked || ts.isPrivateIdentifier(member.name));
}

function withoutPrivates(node) {
  if (!ts.isClassDeclaration(node)) return node;
  const { modifiers, name, typeParameters, heritageClauses } = node;
  const members = node.members.filter((member) => !isPrivate(member));
  const parts = [modifiers, name, typeParameters, heritageClauses, members];
  return ts.factory.updateClassDeclaration(node, ...parts);
}

const valibotName = ({ typeName }) =>
  typeName?.left?.text === "v" ? typeName.right.text : undefined;

/** A valibot schema's type lists its checks and their messages, which change no caller's types. */
function withoutChecks(node) {
  const visited = ts.visitEachChild(node, withoutChecks, undefined);
  const name = valibotName(visited);
  const [first] = visited.typeArguments ?? [];
  if (name === "SchemaWithPipe" && first.type?.elements) {
    const [schema, ...actions] = first.type.elements;
    const isOnlyChecked = actions.every((each) => CHECK.test(valibotName(each)));
    return isOnlyChecked ? schema : visited;
  }
  if (!WITH_MESSAGE.test(name)) return visited;
  const kept = ts.factory.createNodeArray(visited.typeArguments.slice(0, -1));
  return ts.factory.updateTypeReferenceNode(visited, visited.typeName, kept);
}

/** The names that a declaration refers to. */
function references(node, found = new Set()) {
  let name = node.typeName ?? node.exprName;
  if (ts.isExpressionWithTypeArguments(node) || ts.isComputedPropertyName(node)) {
    name = node.expression;
  }
  while (name && !ts.isIdentifier(name)) name = name.left ?? name.expression;
  if (name) found.add(name.text);
  ts.forEachChild(node, (child) => void references(child, found));
  return found;
}

/** Each local name of an import, with the statement that would import it alone. */
function importsOf({ importClause, moduleSpecifier }) {
  const from = `from "${moduleSpecifier.text}";`;
  const { name, namedBindings: bindings } = importClause ?? {};
  const clauses = name ? [[name.text, name.text]] : [];
  if (bindings?.name) clauses.push([bindings.name.text, bindings.getText()]);
  for (const each of bindings?.elements ?? []) {
    clauses.push([each.name.text, `{ ${each.getText()} }`]);
  }
  return clauses.map(([local, clause]) => [local, `import ${clause} ${from}`]);
}

function parse(source) {
  const file = ts.createSourceFile("index.d.ts", source, ts.ScriptTarget.Latest, true);
  const declarations = new Map();
  const exports = [];
  const passedOn = [];
  const declare = (name, text, uses = []) => {
    declarations.set(name, [...(declarations.get(name) ?? []), { text, uses }]);
  };
  for (const statement of file.statements) {
    if (ts.isImportDeclaration(statement)) {
      for (const [name, text] of importsOf(statement)) declare(name, text);
    } else if (ts.isExportDeclaration(statement) && statement.moduleSpecifier) {
      passedOn.push(statement.getText());
    } else if (ts.isExportDeclaration(statement)) {
      for (const { name, propertyName, isTypeOnly } of statement.exportClause.elements) {
        exports.push({ name: name.text, local: (propertyName ?? name).text, isTypeOnly });
      }
    } else {
      const { name } = statement.declarationList?.declarations[0] ?? statement;
      if (!name) throw new Error(`Cannot list this statement: ${statement.getText()}`);
      const node = withoutChecks(withoutPrivates(statement));
      const text = printer.printNode(ts.EmitHint.Unspecified, node, file);
      declare(name.text, text, references(node));
    }
  }
  return { declarations, exports, passedOn };
}

/**
 * Three lists of statements: the `exported` ones, the `supporting` types that their signatures
 * name without exporting them, and the `imported` names. Comments and private members are left out.
 */
export function publicDeclarations(source) {
  const { declarations, exports, passedOn } = parse(source);
  const textsOf = (name) => (declarations.get(name) ?? []).map(({ text }) => text);
  const isImport = (text) => text.startsWith("import ");

  const reached = new Set(exports.map(({ local }) => local));
  for (const name of reached) {
    for (const { uses } of declarations.get(name) ?? []) for (const used of uses) reached.add(used);
  }

  const inPlace = new Set();
  const exported = exports
    .toSorted((a, b) => a.name.localeCompare(b.name, "en"))
    .map(({ name, local, isTypeOnly }) => {
      const texts = textsOf(local);
      const hidesValue = isTypeOnly && texts.some((text) => text.startsWith("declare "));
      if (name !== local || hidesValue || texts.some(isImport)) {
        const clause = name === local ? name : `${local} as ${name}`;
        return `export ${isTypeOnly ? "type " : ""}{ ${clause} };`;
      }
      inPlace.add(name);
      return texts.map((text) => `export ${text}`).join("\n");
    });
  const others = [...reached]
    .filter((name) => !inPlace.has(name) && declarations.has(name))
    .sort((a, b) => a.localeCompare(b, "en"))
    .map((name) => textsOf(name).join("\n"));
  return {
    exported: [...exported, ...passedOn.sort()],
    supporting: others.filter((text) => !isImport(text)),
    imported: others.filter(isImport),
  };
}
