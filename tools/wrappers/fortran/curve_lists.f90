  ! The curve's parts, and what its method found out.

  function knots(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knots(:)
    call list_numbers(self, shinai_curve_knots, knots, stat, errmsg)
  end function knots

  function knot_vector(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knot_vector(:)
    call list_numbers(self, shinai_curve_knot_vector, knot_vector, stat, errmsg)
  end function knot_vector

  function weights(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: weights(:)
    call list_numbers(self, shinai_curve_weights, weights, stat, errmsg)
  end function weights

  ! poles(dim, n), and weights(n).
  subroutine kernel_form(self, axis, poles, weights, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    type(shinai_kernel_axis), intent(out) :: axis
    real(c_double), allocatable, intent(out) :: poles(:, :)
    real(c_double), allocatable, intent(out), optional :: weights(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_kernel_form) :: form
    real(c_double), allocatable :: all_weights(:), distinct(:)
    integer(c_int32_t), allocatable :: counts(:)
    integer(c_size_t) :: n, k
    integer :: status
    status = shinai_curve_kernel_form(self%handle(), form, 0_c_size_t, knot_capacity=0_c_size_t)
    n = form%pole_count
    k = form%knot_count
    allocate (poles(form%dim, n), all_weights(n), distinct(k), counts(k))
    if (status >= 0) status = shinai_curve_kernel_form(self%handle(), form, n, poles, all_weights, k, distinct, counts)
    call kernel_axis(form, distinct, counts, axis)
    if (present(weights)) call move_alloc(all_weights, weights)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine kernel_form

  function parameters(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: parameters(:)
    call list_numbers(self, shinai_curve_parameters, parameters, stat, errmsg)
    if (size(parameters) == 0) call lacks(self, 'parameters', 'a curve made without x', stat, errmsg)
  end function parameters

  function standard_errors(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: standard_errors(:)
    call list_numbers(self, shinai_curve_standard_errors, standard_errors, stat, errmsg)
    if (size(standard_errors) > 0) return
    call explain_empty(self%words, SHINAI_ERROR_UNSUPPORTED, 'the curve has no standard_errors: only a smoothing '// &
                       'spline lists them; for a fit, call uncertainty(x)', stat, errmsg)
  end function standard_errors

  function robust_weights(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: robust_weights(:)
    call list_numbers(self, shinai_curve_robust_weights, robust_weights, stat, errmsg)
    if (size(robust_weights) == 0) call lacks(self, 'robust_weights', 'a curve made with the option robust', stat, errmsg)
  end function robust_weights

  function tensions(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: tensions(:)
    call list_numbers(self, shinai_curve_tensions, tensions, stat, errmsg)
    if (size(tensions) == 0) call lacks(self, 'tensions', 'a curve made with the option keep or tensions', stat, errmsg)
  end function tensions

  ! (dim, n)
  function coefficients(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: coefficients(:, :)
    call list_points(self, shinai_curve_coefficients, coefficients, stat, errmsg)
  end function coefficients

  ! (dim, n)
  function smoothed_values(self, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: smoothed_values(:, :)
    call list_points(self, shinai_curve_smoothed_values, smoothed_values, stat, errmsg)
    if (size(smoothed_values) == 0) call lacks(self, 'smoothed_values', 'a curve from shinai_smooth or its kin', stat, errmsg)
  end function smoothed_values

  ! coefficients(:, j + 1, i) multiplies (x - breaks(i))**j.
  subroutine power_form(self, breaks, coefficients, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), allocatable, intent(out) :: breaks(:), coefficients(:, :, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call list_pieces(self, shinai_curve_power_form, breaks, coefficients, stat, errmsg)
  end subroutine power_form

  ! points(:, j, i) is control point j of segment i.
  subroutine bezier(self, breaks, points, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), allocatable, intent(out) :: breaks(:), points(:, :, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call list_pieces(self, shinai_curve_bezier, breaks, points, stat, errmsg)
  end subroutine bezier

  subroutine distinct_knots(self, knots, multiplicities, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), allocatable, intent(out) :: knots(:)
    integer, allocatable, intent(out), optional :: multiplicities(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_int32_t), allocatable :: counts(:)
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = shinai_curve_distinct_knots(self%handle(), 0_c_size_t, count=n)
    allocate (knots(n), counts(n))
    if (n > 0) status = shinai_curve_distinct_knots(self%handle(), n, knots, counts)
    if (present(multiplicities)) multiplicities = counts
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine distinct_knots

  subroutine steps(self, knots, residual_sums, variances, aics, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    real(c_double), allocatable, intent(out), optional :: knots(:), residual_sums(:), variances(:), aics(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: table(:, :)
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = shinai_curve_steps(self%handle(), 0_c_size_t, count=n)
    allocate (table(n, 4))
    if (n > 0) status = shinai_curve_steps(self%handle(), n, table(:, 1), table(:, 2), table(:, 3), table(:, 4))
    call deal_steps(table, knots, residual_sums, variances, aics)
    call conclude_use(self%words, status, stat, errmsg)
    if (n == 0) call lacks(self, 'steps', 'a curve from shinai_fit_by_insertion', stat, errmsg)
  end subroutine steps

  ! Explains an empty list that only some methods make.
  subroutine lacks(self, list, owner, stat, errmsg)
    class(shinai_curve), intent(in) :: self
    character(len=*), intent(in) :: list, owner
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call explain_empty(self%words, SHINAI_ERROR_UNSUPPORTED, 'the curve has no '//list//': only '//owner//' has them', &
                       stat, errmsg)
  end subroutine lacks

  subroutine list_numbers(self, list, numbers, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    procedure(shinai_curve_knots) :: list
    real(c_double), allocatable, intent(out) :: numbers(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = list(self%handle(), 0_c_size_t, count=n)
    allocate (numbers(n))
    if (n > 0) status = list(self%handle(), n, numbers)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine list_numbers

  subroutine list_points(self, list, points, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    procedure(shinai_curve_coefficients) :: list
    real(c_double), allocatable, intent(out) :: points(:, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = list(self%handle(), 0_c_size_t, count=n)
    allocate (points(self%dim(), n))
    if (n > 0) status = list(self%handle(), n, points)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine list_points

  subroutine list_pieces(self, list, breaks, terms, stat, errmsg)
    class(shinai_curve), intent(in), target :: self
    procedure(shinai_curve_bezier) :: list
    real(c_double), allocatable, intent(out) :: breaks(:), terms(:, :, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = list(self%handle(), 0_c_size_t, count=n)
    allocate (breaks(n + min(n, length(1))), terms(self%dim(), self%degree() + 1, n))
    if (n > 0) status = list(self%handle(), n, breaks, terms)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine list_pieces
