"""An accepted certificate as typed values. No report reads its JSON but through these.

The checker has accepted it, so nothing here validates. Each part is decoded when first asked for.
"""
