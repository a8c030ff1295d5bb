  ! The surface's parts, and splines made from it.

  function knots(self, axis, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knots(:)
    call list_along(self, shinai_surface_knots, axis, knots, stat, errmsg)
  end function knots

  function knot_vector(self, axis, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: knot_vector(:)
    call list_along(self, shinai_surface_knot_vector, axis, knot_vector, stat, errmsg)
  end function knot_vector

  subroutine list_along(self, list, axis, numbers, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    procedure(shinai_surface_knots) :: list
    integer, intent(in) :: axis
    real(c_double), allocatable, intent(out) :: numbers(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = list(self%handle(), narrow(axis), 0_c_size_t, count=n)
    allocate (numbers(n))
    if (n > 0) status = list(self%handle(), narrow(axis), n, numbers)
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine list_along

  ! (dim, basis count of x, basis count of y)
  function coefficients(self, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: coefficients(:, :, :), by_rows(:, :, :)
    integer(c_size_t) :: dim, nx, ny
    dim = self%dim()
    nx = self%basis_count(SHINAI_AXIS_X)
    ny = self%basis_count(SHINAI_AXIS_Y)
    allocate (coefficients(dim, nx, ny), by_rows(dim, ny, nx))
    call conclude_use(self%words, shinai_surface_coefficients(self%handle(), nx * ny, by_rows), stat, errmsg)
    call transposed(dim, ny, nx, by_rows, coefficients)
  end function coefficients

  ! (basis count of x, basis count of y)
  function weights(self, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: weights(:, :), by_rows(:, :)
    integer(c_size_t) :: nx, ny
    nx = self%basis_count(SHINAI_AXIS_X)
    ny = self%basis_count(SHINAI_AXIS_Y)
    allocate (weights(nx, ny), by_rows(ny, nx))
    call conclude_use(self%words, shinai_surface_weights(self%handle(), nx * ny, by_rows), stat, errmsg)
    call transposed(length(1), ny, nx, by_rows, weights)
  end function weights

  ! poles(dim, nx, ny), and weights(nx, ny).
  subroutine kernel_form(self, x_axis, y_axis, poles, weights, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    type(shinai_kernel_axis), intent(out) :: x_axis, y_axis
    real(c_double), allocatable, intent(out) :: poles(:, :, :)
    real(c_double), allocatable, intent(out), optional :: weights(:, :)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(shinai_kernel_form) :: x, y
    real(c_double), allocatable :: by_rows(:), all_weights(:), x_knots(:), y_knots(:)
    integer(c_int32_t), allocatable :: x_counts(:), y_counts(:)
    integer(c_size_t) :: nx, ny, k
    integer :: status
    status = shinai_surface_kernel_form(self%handle(), x, y, 0_c_size_t, knot_capacity=0_c_size_t)
    nx = x%pole_count
    ny = y%pole_count
    k = max(x%knot_count, y%knot_count)
    allocate (poles(x%dim, nx, ny), by_rows(x%dim * nx * ny), all_weights(nx * ny))
    allocate (x_knots(x%knot_count), x_counts(x%knot_count), y_knots(y%knot_count), y_counts(y%knot_count))
    if (status >= 0) status = shinai_surface_kernel_form(self%handle(), x, y, nx * ny, by_rows, all_weights, k, &
                                                         x_knots, x_counts, y_knots, y_counts)
    call kernel_axis(x, x_knots, x_counts, x_axis)
    call kernel_axis(y, y_knots, y_counts, y_axis)
    call transposed(x%dim, ny, nx, by_rows, poles)
    if (present(weights)) then
      allocate (weights(nx, ny))
      call transposed(length(1), ny, nx, all_weights, weights)
    end if
    call conclude_use(self%words, status, stat, errmsg)
  end subroutine kernel_form

  subroutine steps(self, axes, knots, residual_sums, variances, aics, stat, errmsg)
    class(shinai_surface), intent(in), target :: self
    integer, allocatable, intent(out), optional :: axes(:)
    real(c_double), allocatable, intent(out), optional :: knots(:), residual_sums(:), variances(:), aics(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    real(c_double), allocatable :: table(:, :)
    integer(c_int32_t), allocatable :: codes(:)
    integer(c_size_t) :: n
    integer :: status
    n = 0
    status = shinai_surface_steps(self%handle(), 0_c_size_t, count=n)
    allocate (codes(n), table(n, 4))
    if (n > 0) status = shinai_surface_steps(self%handle(), n, codes, table(:, 1), table(:, 2), table(:, 3), table(:, 4))
    if (present(axes)) axes = codes
    call deal_steps(table, knots, residual_sums, variances, aics)
    call conclude_use(self%words, status, stat, errmsg)
    if (n > 0) return
    call explain_empty(self%words, SHINAI_ERROR_UNSUPPORTED, &
                       'the surface has no steps: only one whose knots were inserted one at a time has them', stat, errmsg)
  end subroutine steps

  ! Empty if the axis has no lines.
  type(shinai_curve) function knot_lines(self, axis, stat, errmsg) result(curve)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_knot_lines(self%handle(), narrow(axis), made)
    if (self%is_empty()) then
      call conclude_use(self%words, status, stat, errmsg)
    else
      call deliver_curve(curve, made, status, stat, errmsg)
    end if
  end function knot_lines

  type(shinai_curve) function section(self, axis, at, stat, errmsg) result(curve)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in) :: axis
    real(c_double), intent(in) :: at
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_section(self%handle(), narrow(axis), at, made)
    if (self%is_empty()) then
      call conclude_use(self%words, status, stat, errmsg)
    else
      call deliver_curve(curve, made, status, stat, errmsg)
    end if
  end function section

  type(shinai_surface) function copy_with_rules(self, x_extrapolation, y_extrapolation, stat, errmsg) result(surface)
    class(shinai_surface), intent(in), target :: self
    integer, intent(in), optional :: x_extrapolation, y_extrapolation
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    type(c_ptr) :: made
    integer :: status
    status = shinai_surface_copy(self%handle(), or_default(x_extrapolation, 0), or_default(y_extrapolation, 0), made)
    call conclude_use(self%words, status, stat, errmsg)
    call keep(surface, made, status, stat, errmsg)
  end function copy_with_rules
