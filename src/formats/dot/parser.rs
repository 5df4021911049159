//! DOT's statements: nodes, edges, subgraphs and defaults.

use std::collections::HashMap;
use std::mem::{replace, take};

use super::attributes;
use super::clusters::{Subgraph, make_clusters};
use super::lexer::{Id, Lexer, Token};
use crate::drawing::Attributes;
use crate::error::{Error, Result};
use crate::formats::{Builder, fields, limits};

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut parser = Parser {
        lexer: Lexer::new(text),
        token: Token::End,
        builder,
        subgraphs: vec![Subgraph::default()],
        open: vec![ROOT],
        by_name: HashMap::new(),
        named_edges: HashMap::new(),
        strict: false,
        directed: false,
        stated_edges: 0,
    };
    parser.graph().map_err(|error| error.at(parser.lexer.place()))?;
    let subgraphs = parser.subgraphs;
    make_clusters(subgraphs, builder);
    attributes::translate(builder)
}

const ROOT: usize = 0;

/// What stands on one side of an edge operator.
enum Operand {
    /// Each node with its port.
    Nodes(Vec<(usize, Option<String>)>),
    Subgraph(usize),
}

struct Parser<'a> {
    lexer: Lexer<'a>,
    token: Token,
    builder: &'a mut Builder,
    subgraphs: Vec<Subgraph>,
    /// The subgraphs around the current statement, outermost first.
    open: Vec<usize>,
    by_name: HashMap<(usize, String), usize>,
    /// The edges that a later statement can name again: by their ends and `key`, or in a strict
    /// graph by their ends alone.
    named_edges: HashMap<([usize; 2], String), usize>,
    strict: bool,
    directed: bool,
    stated_edges: usize,
}

impl Parser<'_> {
    fn advance(&mut self) -> Result<Token> {
        Ok(replace(&mut self.token, self.lexer.next_token()?))
    }

    fn accept(&mut self, token: &Token) -> Result<bool> {
        if self.token == *token { self.advance().map(|_| true) } else { Ok(false) }
    }

    fn expected(&self, what: &str) -> Error {
        Error::input(format!("expected {what}, but found {}", self.token.describe()))
            .advise("correct the DOT syntax there; names with punctuation need double quotes")
    }

    fn expect(&mut self, mark: u8) -> Result<()> {
        let found = self.accept(&Token::Mark(mark))?;
        if found { Ok(()) } else { Err(self.expected(&Token::Mark(mark).describe())) }
    }

    fn optional_id(&mut self) -> Result<Option<Id>> {
        let Token::Id(id) = &mut self.token else { return Ok(None) };
        let id = Id { text: take(&mut id.text), html: id.html };
        self.advance().map(|_| Some(id))
    }

    fn id(&mut self, what: &str) -> Result<Id> {
        self.optional_id()?.ok_or_else(|| self.expected(what))
    }

    fn current(&mut self) -> &mut Subgraph {
        &mut self.subgraphs[self.open[self.open.len() - 1]]
    }

    fn graph(&mut self) -> Result<()> {
        self.advance()?;
        self.strict = self.accept(&Token::Keyword("strict"))?;
        self.directed = self.accept(&Token::Keyword("digraph"))?;
        if !(self.directed || self.accept(&Token::Keyword("graph"))?) {
            return Err(self.expected("`graph` or `digraph`"));
        }
        let name = self.optional_id()?;
        self.body()?;
        self.accept(&Token::Mark(b';'))?;
        match self.token {
            Token::End => {}
            Token::Keyword("strict" | "graph" | "digraph") => {
                self.builder.notices.push("only the first of the file's graphs is read".into());
            }
            _ => return Err(self.expected("nothing after the graph's closing `}`")),
        }
        self.builder.attributes = take(&mut self.subgraphs[ROOT].attributes);
        self.builder.set_directed(self.directed);
        if let Some(name) = name {
            self.builder.note_spelling("name", name.text);
        }
        let kept = self.builder.edges.len();
        if self.strict {
            self.builder.notice(
                self.stated_edges - kept,
                "repeated edge",
                "merged, as `strict` asks",
            );
        }
        Ok(())
    }

    fn body(&mut self) -> Result<()> {
        self.expect(b'{')?;
        while !self.accept(&Token::Mark(b'}'))? {
            if !self.accept(&Token::Mark(b';'))? {
                self.statement()?;
            }
        }
        Ok(())
    }

    fn statement(&mut self) -> Result<()> {
        if let Token::Keyword(kind @ ("graph" | "node" | "edge")) = self.token {
            self.advance()?;
            if self.token != Token::Mark(b'[') {
                return Err(self.expected(&format!("`[` after the keyword `{kind}`")));
            }
            let (stated, scope) = (self.attribute_lists()?, self.current());
            match kind {
                "graph" => scope.attributes.extend(stated),
                "node" => scope.node_defaults.extend(stated),
                _ => scope.edge_defaults.extend(stated),
            }
            return Ok(());
        }
        let first = match self.optional_id()? {
            Some(key) if self.accept(&Token::Mark(b'='))? => {
                let value = self.id("a value")?;
                attributes::set(&mut self.current().attributes, key.text, value);
                return Ok(());
            }
            first => first,
        };
        let mut operands = vec![self.operand(first)?];
        while self.accept(&Token::Edge)? {
            let first = self.optional_id()?;
            operands.push(self.operand(first)?);
        }
        let stated = self.attribute_lists()?;
        if let [Operand::Nodes(nodes)] = &operands[..] {
            for (node, _) in nodes {
                let stated =
                    if nodes.len() > 1 { self.builder.copy(&stated)? } else { stated.clone() };
                self.builder.nodes[*node].attributes.extend(stated);
            }
        }
        operands.windows(2).try_for_each(|pair| self.connect(&pair[0], &pair[1], &stated))
    }

    fn attribute_lists(&mut self) -> Result<Attributes> {
        let mut stated = Attributes::new();
        while self.accept(&Token::Mark(b'['))? {
            while !self.accept(&Token::Mark(b']'))? {
                let key = self.id("an attribute or `]`")?;
                self.expect(b'=')?;
                attributes::set(&mut stated, key.text, self.id("a value")?);
                _ = self.accept(&Token::Mark(b','))? || self.accept(&Token::Mark(b';'))?;
            }
        }
        Ok(stated)
    }

    /// A subgraph, or a list of nodes whose `first` has been read already.
    fn operand(&mut self, first: Option<Id>) -> Result<Operand> {
        let Some(first) = first else { return self.subgraph().map(Operand::Subgraph) };
        let mut nodes = vec![self.node(&first)?];
        while self.accept(&Token::Mark(b','))? {
            let id = self.id("a node")?;
            nodes.push(self.node(&id)?);
        }
        Ok(Operand::Nodes(nodes))
    }

    fn node(&mut self, id: &Id) -> Result<(usize, Option<String>)> {
        let count = self.builder.nodes.len();
        let node = self.builder.named(&id.text)?;
        if node == count {
            self.builder.nodes[node].attributes = self.defaults(|scope| &scope.node_defaults)?;
        }
        for &subgraph in self.open[1..].iter().rev() {
            if !self.subgraphs[subgraph].members.insert(node) {
                break;
            }
            self.builder.count_copy(2 * size_of::<usize>())?;
        }
        let mut port = Vec::new();
        while port.len() < 2 && self.accept(&Token::Mark(b':'))? {
            port.push(self.id("a port")?.text);
        }
        Ok((node, (!port.is_empty()).then(|| port.join(":"))))
    }

    fn defaults(&mut self, of: fn(&Subgraph) -> &Attributes) -> Result<Attributes> {
        let mut merged = Attributes::new();
        for &subgraph in &self.open {
            merged.extend(self.builder.copy(of(&self.subgraphs[subgraph]))?);
        }
        Ok(merged)
    }

    fn subgraph(&mut self) -> Result<usize> {
        let keyword = self.accept(&Token::Keyword("subgraph"))?;
        let name = if keyword { self.optional_id()?.map(|id| id.text) } else { None };
        let has_body = self.token == Token::Mark(b'{');
        if !has_body && name.is_none() {
            return Err(self.expected("a node, a subgraph or `}`"));
        }
        limits::check_nesting(self.open.len() + 1)?;
        let (parent, new) = (self.open[self.open.len() - 1], self.subgraphs.len());
        let index =
            name.clone().map_or(new, |name| *self.by_name.entry((parent, name)).or_insert(new));
        if index == new {
            self.builder.count_copy(size_of::<Subgraph>())?;
            self.subgraphs.push(Subgraph { name, parent, ..Subgraph::default() });
        }
        if has_body {
            self.open.push(index);
            self.body()?;
            self.open.pop();
        }
        Ok(index)
    }

    fn connect(&mut self, tails: &Operand, heads: &Operand, stated: &Attributes) -> Result<()> {
        let size = |operand: &Operand| match operand {
            Operand::Nodes(nodes) => nodes.len(),
            Operand::Subgraph(index) => self.subgraphs[*index].members.len(),
        };
        let count = size(tails).saturating_mul(size(heads));
        self.stated_edges = self.stated_edges.saturating_add(count);
        limits::check_edges(self.stated_edges)?;
        if count == 0 {
            return Ok(());
        }
        let [tails, heads] = [tails, heads].map(|operand| match operand {
            Operand::Nodes(nodes) => nodes.clone(),
            Operand::Subgraph(i) => self.subgraphs[*i].members.iter().map(|&n| (n, None)).collect(),
        });
        for (tail, tail_port) in &tails {
            for (head, head_port) in &heads {
                let mut own = if count > 1 { self.builder.copy(stated)? } else { stated.clone() };
                for (key, port) in [("tailport", tail_port), ("headport", head_port)] {
                    self.builder.count_copy(port.as_ref().map_or(0, String::len))?;
                    own.extend(port.as_deref().map(|port| (key.into(), port.into())));
                }
                self.edge([*tail, *head], own)?;
            }
        }
        Ok(())
    }

    fn edge(&mut self, [tail, head]: [usize; 2], own: Attributes) -> Result<()> {
        let ends = if self.directed || tail < head { [tail, head] } else { [head, tail] };
        let new = self.builder.edges.len();
        let key = if self.strict {
            Some(String::new())
        } else {
            own.get("key").map(|key| fields::text_of(key).into())
        };
        let edge = key.map_or(new, |key| *self.named_edges.entry((ends, key)).or_insert(new));
        if edge == new {
            let defaults = self.defaults(|scope| &scope.edge_defaults)?;
            self.builder.connect([tail, head], defaults)?;
        }
        self.builder.edges[edge].attributes.extend(own);
        Ok(())
    }
}
