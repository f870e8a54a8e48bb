//! An interval tree, which finds the entries that may concern a version without visiting the others.
//!
//! It is an AA tree in the order of the lower ends, so records can be added one at a time. Each node
//! also knows the highest upper end below it, and a search skips all that end at or below its key.

use alloc::vec::Vec;

use super::Step;
use super::texts::{TextId, Texts, index_of};
use crate::memory;

/// No node.
pub(crate) const NONE: u32 = u32::MAX;

struct Node {
    lower: TextId,
    upper: TextId,
    highest_upper: TextId,
    entry: u32,
    left: u32,
    right: u32,
    level: u8,
}

/// The nodes of any number of trees, each of which is known by its root.
pub(crate) struct Forest(Vec<Node>);

impl Forest {
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Adds the keys from `lower` up to but not including `upper`, and gives the new root.
    pub fn insert(
        &mut self,
        root: u32,
        [lower, upper]: [TextId; 2],
        entry: u32,
        texts: &Texts,
    ) -> Step<u32> {
        let node = index_of(self.0.len())?;
        memory::push(
            &mut self.0,
            Node { lower, upper, highest_upper: upper, entry, left: NONE, right: NONE, level: 1 },
        )?;
        Ok(self.link(root, node, texts))
    }

    /// Shows `visit` the entry of each interval that holds `key`, or of every one if there is no key.
    pub fn search(
        &self,
        mut root: u32,
        key: Option<&[u8]>,
        texts: &Texts,
        visit: &mut dyn FnMut(u32),
    ) {
        while let Some(node) = self.0.get(root as usize) {
            if key.is_some_and(|key| texts.get(node.highest_upper) <= key) {
                return;
            }
            self.search(node.left, key, texts, visit);
            if key.is_some_and(|key| key < texts.get(node.lower)) {
                return;
            }
            if key.is_none_or(|key| key < texts.get(node.upper)) {
                visit(node.entry);
            }
            root = node.right;
        }
    }

    fn link(&mut self, root: u32, node: u32, texts: &Texts) -> u32 {
        if root == NONE {
            return node;
        }
        if texts.get(self.node(node).lower) < texts.get(self.node(root).lower) {
            self.0[root as usize].left = self.link(self.node(root).left, node, texts);
        } else {
            self.0[root as usize].right = self.link(self.node(root).right, node, texts);
        }
        self.raise_highest(root, node, texts);
        let root = self.skew(root, texts);
        self.split(root, texts)
    }

    /// Turns a left child of the same level into the parent.
    fn skew(&mut self, root: u32, texts: &Texts) -> u32 {
        let left = self.node(root).left;
        if self.level(left) != self.level(root) {
            return root;
        }
        self.0[root as usize].left = self.node(left).right;
        self.0[left as usize].right = root;
        self.finish_rotation(root, left, texts)
    }

    /// Raises the middle one of three in a row to the right that have the same level.
    fn split(&mut self, root: u32, texts: &Texts) -> u32 {
        let right = self.node(root).right;
        if right == NONE || self.level(self.node(right).right) != self.level(root) {
            return root;
        }
        self.0[root as usize].right = self.node(right).left;
        self.0[right as usize].left = root;
        self.0[right as usize].level += 1;
        self.finish_rotation(root, right, texts)
    }

    fn finish_rotation(&mut self, old_root: u32, new_root: u32, texts: &Texts) -> u32 {
        let Node { upper, highest_upper, left, right, .. } = *self.node(old_root);
        self.0[new_root as usize].highest_upper = highest_upper;
        self.0[old_root as usize].highest_upper = upper;
        for child in [left, right] {
            if child != NONE {
                self.raise_highest(old_root, child, texts);
            }
        }
        new_root
    }

    fn raise_highest(&mut self, parent: u32, below: u32, texts: &Texts) {
        let candidate = self.node(below).highest_upper;
        if texts.get(self.node(parent).highest_upper) < texts.get(candidate) {
            self.0[parent as usize].highest_upper = candidate;
        }
    }

    fn node(&self, index: u32) -> &Node {
        &self.0[index as usize]
    }

    fn level(&self, index: u32) -> u8 {
        self.0.get(index as usize).map_or(0, |node| node.level)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn depth(forest: &Forest, root: u32) -> u32 {
        let Some(node) = forest.0.get(root as usize) else { return 0 };
        1 + depth(forest, node.left).max(depth(forest, node.right))
    }

    #[test]
    fn a_tree_stays_shallow_in_any_order() {
        let orders: [fn(u16) -> u16; 3] = [|at| at, |at| 1000 - at, |at| at.wrapping_mul(40_503)];
        for order in orders {
            let (mut forest, mut texts, mut root) = (Forest::new(), Texts::new(), NONE);
            for at in 0..1000 {
                let key = texts.add_bytes(&order(at).to_be_bytes()).unwrap();
                root = forest.insert(root, [key, key], at.into(), &texts).unwrap();
            }
            assert!(depth(&forest, root) <= 20);
        }
    }
}
