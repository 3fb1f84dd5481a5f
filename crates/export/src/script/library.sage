def enter(chosen):
    """Gives the names of a ring's variables and parameters their meaning."""
    globals().update(zip(chosen.variable_names(), chosen.gens()))
    if chosen.base_ring().gen() != 1:
        globals().update((str(name), chosen(name)) for name in chosen.base_ring().gens())
    return chosen

def span(*parts):
    """The ideal that polynomials and ideals generate together."""
    lists = [part.gens() if hasattr(part, "gens") else [part] for part in parts]
    return ring.ideal([ring(item) for items in lists for item in items])

def reduced_basis(given):
    return [item for item in given.groebner_basis() if item != 0]

def term_quotient(top, bottom):
    return ring.base_ring()(top.lc() / bottom.lc()) * ring.monomial_quotient(top.lm(), bottom.lm())

def s_polynomial(one, two):
    if one == 0 or two == 0:
        return ring(0)
    common = ring.monomial_lcm(one.lm(), two.lm())
    if ring.base_ring() is ZZ:
        common *= lcm(one.lc(), two.lc())
    return term_quotient(common, one) * one - term_quotient(common, two) * two

def long_division(rest, divisors):
    """The quotients and then the remainder, always by the first divisor that fits."""
    parts = [ring(0)] * (len(divisors) + 1)
    while rest != 0:
        for place, divisor in enumerate(divisors):
            if divisor != 0 and ring.monomial_divides(divisor.lm(), rest.lm()) and divisor.lc().divides(rest.lc()):
                share = term_quotient(rest, divisor)
                parts[place] += share
                rest -= share * divisor
                break
        else:
            parts[-1] += rest.lt()
            rest -= rest.lt()
    return parts

def saturation(given, divisor):
    larger = given.quotient(divisor)
    while larger != given:
        given, larger = larger, larger.quotient(divisor)
    return larger

def away_from(given, unwanted):
    """Drops the components on which one of the polynomials vanishes."""
    for item in unwanted.gens():
        if not item.is_constant():
            given = saturation(given, span(item))
    return given

def elimination(given, unknowns):
    return given if unknowns.is_zero() else given.elimination_ideal(list(unknowns.gens()))

def real_points(given):
    if given.dimension() != 0:
        return f"the solutions have dimension {given.dimension()}"
    return [[point[item] for item in ring.gens()] for point in given.variety(AA)]

def verdict(given, unwanted, claimed):
    """The free variables are coefficients here, so components on which they are dependent do not count."""
    given = away_from(given, unwanted)
    if 1 in given:
        return "contradictory"
    # A claim g holds if 1 - inverse*g leaves no solution.
    if all(1 in span(given, 1 - inverse * given.reduce(item)) for item in claimed.gens()):
        return "proved"
    if 1 in given + claimed:
        return "false"
    # With no freedom but that of `inverse`, a solution at which the claim holds is a component.
    if given.dimension() == 1:
        return "partly"
    return "false" if 1 in saturation(given, saturation(given, claimed)) else "partly"

def beside_real_figures(found, real_figures):
    """Equations cannot say that a length is not negative, so a verdict on real figures may differ."""
    if found == real_figures:
        return found
    return (f"{found} over the complex numbers\n"
            f"Porism keeps to real figures, where no length is negative, and says: {real_figures}")
