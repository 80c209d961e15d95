//! Graphviz graphs in which each arrow runs from a parent to a child.
//!
//! A node's name is its ID, and its shape gives its sex. Ports, HTML and arrows between subgraphs
//! are refused, since a drawing that uses them is rarely a plain list of links.

use ped_core::Sex;

use crate::Limits;
use crate::error::Fault;
use crate::links::Links;
use crate::note::excerpt;
use crate::rows::{Order, Rows};

#[derive(Clone, Debug, PartialEq)]
enum Token {
    Word(String),
    Quoted(String),
    Arrow,
    Mark(char),
}

struct Parser<'t> {
    rest: &'t str,
    line: u32,
    next: Option<Token>,
}

/// Whether the text begins as a directed graph does.
pub(crate) fn fits(text: &str) -> bool {
    let mut parser = Parser { rest: text, line: 1, next: None };
    parser.opening().is_ok()
}

pub(crate) fn read(text: &str, limits: Limits) -> Result<Rows, Fault> {
    let mut parser = Parser { rest: text, line: 1, next: None };
    parser.opening()?;
    let mut links = Links::default();
    let (mut depth, mut order) = (1, Order::Known);
    while depth > 0 {
        let line = parser.line;
        let first = match parser.take()? {
            Token::Mark(mark @ ('{' | '}' | ';' | ',')) => {
                depth += i64::from(mark == '{') - i64::from(mark == '}');
                continue;
            }
            Token::Word(word) if word.eq_ignore_ascii_case("subgraph") => {
                if parser.next != Some(Token::Mark('{')) {
                    parser.name()?;
                }
                continue;
            }
            Token::Word(word) if ["graph", "node", "edge"].contains(&&*word.to_lowercase()) => {
                parser.attributes()?;
                continue;
            }
            Token::Word(name) | Token::Quoted(name) => name,
            other => return Err(unexpected(&other, line)),
        };
        if parser.skip(&Token::Mark('='))? {
            parser.name()?;
            continue;
        }
        let mut chain = vec![first];
        while parser.skip(&Token::Arrow)? {
            chain.push(parser.name()?);
        }
        let attributes = parser.attributes()?;
        if has(&attributes, "shape", "point") {
            let cause = "this drawing joins parents at points, so its arrows are not plain links";
            return Err(Fault::malformed(cause).on_line(line));
        }
        links.add(&chain[0], if chain.len() == 1 { sex(&attributes) } else { Sex::Unknown }, line);
        let column = ["father", "mother"].iter().position(|role| has(&attributes, "class", role));
        for pair in chain.windows(2) {
            if column.is_none() {
                order = Order::Unsexed;
            }
            links.link([&pair[0], &pair[1]], column, line)?;
        }
    }
    links.into_rows(order, limits)
}

fn has(attributes: &[(String, String)], name: &str, value: &str) -> bool {
    attributes.iter().any(|attribute| attribute.0 == name && attribute.1 == value)
}

fn sex(attributes: &[(String, String)]) -> Sex {
    let is_any = |shapes: [&str; 3]| shapes.iter().any(|shape| has(attributes, "shape", shape));
    if is_any(["box", "square", "rect"]) {
        Sex::Male
    } else if is_any(["ellipse", "circle", "oval"]) {
        Sex::Female
    } else {
        Sex::Unknown
    }
}

fn unexpected(token: &Token, line: u32) -> Fault {
    let text = match token {
        Token::Word(text) | Token::Quoted(text) => excerpt(text),
        Token::Arrow => "\"->\"".to_owned(),
        Token::Mark(mark) => format!("{mark:?}"),
    };
    Fault::malformed(format!("expected plain nodes and arrows, found {text}")).on_line(line)
}

impl Parser<'_> {
    /// Reads `strict digraph name {`, of which `strict` and the name are optional.
    fn opening(&mut self) -> Result<(), Fault> {
        self.next = self.scan()?;
        self.skip(&Token::Word("strict".into()))?;
        if !self.skip(&Token::Word("digraph".into()))? {
            return Err(Fault::malformed("expected \"digraph\"").on_line(self.line));
        }
        if self.next != Some(Token::Mark('{')) {
            self.name()?;
        }
        self.expect('{')
    }

    fn attributes(&mut self) -> Result<Vec<(String, String)>, Fault> {
        let mut attributes = Vec::new();
        while self.skip(&Token::Mark('['))? {
            while !self.skip(&Token::Mark(']'))? {
                let name = self.name()?;
                self.expect('=')?;
                attributes.push((name, self.name()?));
                self.skip(&Token::Mark(','))?;
                self.skip(&Token::Mark(';'))?;
            }
        }
        Ok(attributes)
    }

    fn name(&mut self) -> Result<String, Fault> {
        let line = self.line;
        match self.take()? {
            Token::Word(name) | Token::Quoted(name) => Ok(name),
            other => Err(unexpected(&other, line)),
        }
    }

    fn expect(&mut self, mark: char) -> Result<(), Fault> {
        let (line, token) = (self.line, self.take()?);
        if token == Token::Mark(mark) { Ok(()) } else { Err(unexpected(&token, line)) }
    }

    fn skip(&mut self, token: &Token) -> Result<bool, Fault> {
        let is_next = self.next.as_ref() == Some(token);
        if is_next {
            self.take()?;
        }
        Ok(is_next)
    }

    fn take(&mut self) -> Result<Token, Fault> {
        let token = self.next.take().ok_or_else(|| Fault::malformed("the graph is cut short"))?;
        self.next = self.scan()?;
        Ok(token)
    }

    fn advance(&mut self, length: usize) -> &str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        self.line += taken.matches('\n').count() as u32;
        taken
    }

    fn scan(&mut self) -> Result<Option<Token>, Fault> {
        loop {
            self.advance(self.rest.len() - self.rest.trim_start().len());
            let end = match self.rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => "\n",
                [b'/', b'*', ..] => "*/",
                _ => break,
            };
            self.advance(self.rest.find(end).map_or(self.rest.len(), |at| at + end.len()));
        }
        let is_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.') || !c.is_ascii();
        let Some(first) = self.rest.chars().next() else { return Ok(None) };
        Ok(Some(if first == '"' {
            Token::Quoted(self.quoted()?)
        } else if self.rest.starts_with("->") {
            self.advance(2);
            Token::Arrow
        } else if is_word(first) || (first == '-' && self.rest[1..].starts_with(is_word)) {
            let end = self.rest.char_indices().skip(1).find(|&(_, c)| !is_word(c));
            Token::Word(self.advance(end.map_or(self.rest.len(), |(at, _)| at)).to_owned())
        } else {
            self.advance(first.len_utf8());
            Token::Mark(first)
        }))
    }

    fn quoted(&mut self) -> Result<String, Fault> {
        let mut text = String::new();
        let mut chars = self.rest.char_indices().skip(1);
        while let Some((at, c)) = chars.next() {
            match c {
                '"' => {
                    self.advance(at + 1);
                    return Ok(text);
                }
                '\\' => match chars.next() {
                    Some((_, escaped @ ('"' | '\\'))) => text.push(escaped),
                    Some((_, '\n')) | None => {}
                    Some((_, other)) => text.extend(['\\', other]),
                },
                _ => text.push(c),
            }
        }
        Err(Fault::malformed("a quote is never closed").on_line(self.line))
    }
}
