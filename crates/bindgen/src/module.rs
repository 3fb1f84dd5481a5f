//! A WebAssembly module, read just far enough to tell which function can reach which.

use std::collections::HashMap;

use wasmparser::{
    ConstExpr, ElementItems, ExternalKind, KnownCustom, Name, Operator, OperatorsReader, Parser,
    Payload, Result, TypeRef,
};

#[derive(Default)]
pub struct Module<'a> {
    /// The id and contents of each section, without the custom ones, such as the names.
    pub sections: Vec<(u8, &'a [u8])>,
    /// The functions that have code. Their indices start after those of the imported ones.
    pub functions: Vec<Function<'a>>,
    pub imported: u32,
    pub globals: u32,
    pub exports: HashMap<&'a str, u32>,
    /// The functions that can be entered without a direct call: from outside, or through a table.
    pub entries: Vec<u32>,
}

#[derive(Default)]
pub struct Function<'a> {
    pub name: &'a str,
    /// The declarations of its locals, and then its instructions.
    pub body: &'a [u8],
    /// Where in `body` the instructions start.
    pub start: usize,
    pub callees: Vec<u32>,
}

impl<'a> Module<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Self> {
        let mut module = Self::default();
        for payload in Parser::new(0).parse_all(bytes) {
            let payload = payload?;
            if let Some((id @ 1.., range)) = payload.as_section() {
                module.sections.push((id, &bytes[range]));
            }
            module.take_in(payload)?;
        }
        Ok(module)
    }

    /// The place in `functions` of the function with this index, unless it is imported.
    pub fn place(&self, index: u32) -> Option<usize> {
        index.checked_sub(self.imported).map(|place| place as usize)
    }

    fn take_in(&mut self, payload: Payload<'a>) -> Result<()> {
        match payload {
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    self.imported += u32::from(matches!(import?.ty, TypeRef::Func(_)));
                }
            }
            Payload::GlobalSection(globals) => self.globals = globals.count(),
            Payload::ExportSection(exports) => {
                for export in exports {
                    let export = export?;
                    if export.kind == ExternalKind::Func {
                        self.exports.insert(export.name, export.index);
                        self.entries.push(export.index);
                    }
                }
            }
            Payload::StartSection { func, .. } => self.entries.push(func),
            Payload::ElementSection(elements) => {
                for element in elements {
                    self.entries.extend(functions_in(element?.items)?);
                }
            }
            Payload::CodeSectionEntry(code) => self.functions.push(Function {
                name: "",
                body: code.as_bytes(),
                start: code.get_operators_reader()?.original_position() - code.range().start,
                callees: callees(code.get_operators_reader()?)?,
            }),
            Payload::CustomSection(section) => {
                if let KnownCustom::Name(subsections) = section.as_known() {
                    for names in subsections {
                        self.name_functions(names?)?;
                    }
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn name_functions(&mut self, names: Name<'a>) -> Result<()> {
        if let Name::Function(names) = names {
            for naming in names {
                let naming = naming?;
                if let Some(place) = self.place(naming.index) {
                    self.functions[place].name = naming.name;
                }
            }
        }
        Ok(())
    }
}

fn functions_in(items: ElementItems) -> Result<Vec<u32>> {
    match items {
        ElementItems::Functions(indices) => indices.into_iter().collect(),
        ElementItems::Expressions(_, expressions) => {
            let of = |expression: Result<ConstExpr>| callees(expression?.get_operators_reader());
            let found: Result<Vec<_>> = expressions.into_iter().map(of).collect();
            Ok(found?.concat())
        }
    }
}

fn callees(code: OperatorsReader) -> Result<Vec<u32>> {
    let mut found = Vec::new();
    for operator in code {
        if let Operator::Call { function_index }
        | Operator::ReturnCall { function_index }
        | Operator::RefFunc { function_index } = operator?
        {
            found.push(function_index);
        }
    }
    Ok(found)
}
