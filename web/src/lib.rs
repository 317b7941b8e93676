//! The bridge between the page's worker and [`horner::Page`].

#![cfg(target_family = "wasm")]

use wasm_bindgen::prelude::*;

#[global_allocator]
static HEAP: horner::CountedHeap = horner::CountedHeap;

#[wasm_bindgen]
extern "C" {
    /// Whatever takes the replies to a request.
    #[wasm_bindgen(typescript_type = "{ send(reply: string, bytes: Uint8Array): void }")]
    pub type Outlet;

    #[wasm_bindgen(method)]
    fn send(this: &Outlet, reply: &str, bytes: &[u8]);
}

/// A session of the calculator.
#[wasm_bindgen]
#[derive(Default)]
pub struct Page(horner::Page);

#[wasm_bindgen]
impl Page {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        horner::Page::limit_memory();
        Self::default()
    }

    /// The bytes of a reply are lent, and must be copied if they are to be kept.
    pub fn answer(&mut self, request: &str, bytes: &[u8], outlet: &Outlet) {
        self.0.answer(request, bytes, &mut |reply, bytes| outlet.send(reply, bytes));
    }
}
